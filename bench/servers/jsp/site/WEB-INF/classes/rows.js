/** The table's data. Jasper.java makes the same rows. */
export const rows = Array.from({ length: 200 }, (_, id) => ({
  id,
  name: `Soup <${id}> & bread`,
  category: `Category ${id % 7}`,
  stock: (id * 37) % 50,
  featured: id % 3 === 0,
}));
