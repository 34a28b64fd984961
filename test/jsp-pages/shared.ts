import { bean } from '../support/jasper.ts';

export const lines = (...all: string[]) => all.join('\n');

export const users = [
  bean({ id: 1, name: 'Ann Lee', email: 'ann@example.com', role: 'admin', active: true }),
  bean({ id: 2, name: "Bob O'Neil", email: 'bob@example.com', role: 'staff', active: false }),
  bean({ id: 3, name: '<Cy> & co', email: '', role: 'guest', active: true }),
];

export const products = [
  bean({ id: 10, title: 'Leek soup', price: 4.5, stock: 12, tags: ['vegan', 'hot'] }),
  bean({ id: 11, title: 'Bread & butter', price: 1250.25, stock: 0, tags: [] }),
  bean({ id: 12, title: 'A very long name of a pudding', price: 3.75, stock: 3, tags: ['sweet'] }),
];
