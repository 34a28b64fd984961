/** Each has one route: /api/RESOURCE/ID, where ID is digits. */
export const RESOURCES = `
  accounts addresses articles authors baskets brands categories comments coupons customers
  deliveries events files groups images invoices messages notes orders pages
  payments prices products projects refunds reviews stores tags tickets users
`
  .trim()
  .split(/\s+/);
