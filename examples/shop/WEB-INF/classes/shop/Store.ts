import sqlite from 'node-sqlite3-wasm';
import type { HttpServletRequest } from 'tureen';
import type { Cart } from './Cart.ts';

export interface Soup {
  id: number;
  name: string;
  /** The description in each language. */
  en: string;
  de: string;
  cents: number;
  color: string;
  hasPhoto: boolean;
}

export interface Photo {
  type: string;
  bytes: Uint8Array;
}

export interface Order {
  id: number;
  placed: Date;
  summary: string;
  cents: number;
}

const TABLES = `
  CREATE TABLE IF NOT EXISTS soups (
    id INTEGER PRIMARY KEY, name TEXT NOT NULL, en TEXT NOT NULL, de TEXT NOT NULL, cents INTEGER NOT NULL,
    color TEXT NOT NULL DEFAULT '#d9a441', photo BLOB, photoType TEXT
  );
  CREATE TABLE IF NOT EXISTS orders (
    id INTEGER PRIMARY KEY, customer TEXT NOT NULL, placed INTEGER NOT NULL, summary TEXT NOT NULL, cents INTEGER NOT NULL
  );
  INSERT OR IGNORE INTO soups (id, name, en, de, cents, color) VALUES
    (1, 'Gazpacho', 'Ripe tomatoes and peppers, served cold', 'Reife Tomaten und Paprika, kalt serviert', 650, '#d8472f'),
    (2, 'Phở', 'Rice noodles in a broth with star anise', 'Reisnudeln in einer Brühe mit Sternanis', 980, '#c9923f'),
    (3, 'Barszcz', 'Clear beetroot with mushroom dumplings', 'Klare Rote Bete mit Pilztaschen', 720, '#8f1d45'),
    (4, 'Caldo verde', 'Potatoes and finely cut kale', 'Kartoffeln und fein geschnittener Kohl', 690, '#7f9c45'),
    (5, 'Laksa', 'Coconut milk, chilli and prawns', 'Kokosmilch, Chili und Garnelen', 1150, '#ec8a2d'),
    (6, 'Vichyssoise', 'Leeks, cream and a few chives', 'Lauch, Sahne und etwas Schnittlauch', 740, '#e6dcae');`;

const SOUPS = 'SELECT id, name, en, de, cents, color, photo IS NOT NULL AS hasPhoto FROM soups';

/** The shop's soups and orders, in SQLite. */
export class Store {
  readonly #database: sqlite.Database;

  constructor(file: string) {
    this.#database = new sqlite.Database(file);
    // Another worker may be writing.
    this.#database.exec(`PRAGMA busy_timeout = 5000; ${TABLES}`);
  }

  /** The store that `Startup` opened. */
  static of(request: HttpServletRequest): Store {
    return request.getServletContext().getAttribute('store') as Store;
  }

  findSoups(words: string): Soup[] {
    const sql = `${SOUPS} WHERE instr(lower(name || ' ' || en || ' ' || de), lower(?)) ORDER BY id`;
    return this.#database.all(sql, [words]).map(toSoup);
  }

  getSoup(id: number): Soup | null {
    return this.#database.all(`${SOUPS} WHERE id = ?`, [id]).map(toSoup)[0] ?? null;
  }

  getPhoto(id: number): Photo | null {
    const sql = 'SELECT photo AS bytes, photoType AS type FROM soups WHERE id = ? AND photo IS NOT NULL';
    return this.#database.get(sql, [id]) as Photo | null;
  }

  addSoup({ name, en, de, cents }: Pick<Soup, 'name' | 'en' | 'de' | 'cents'>, photo: Photo): void {
    const sql = 'INSERT INTO soups (name, en, de, cents, photo, photoType) VALUES (?, ?, ?, ?, ?, ?)';
    this.#database.run(sql, [name, en, de, cents, photo.bytes, photo.type]);
  }

  addOrder(customer: string, cart: Cart): void {
    const summary = cart.lines.map(({ soup, count }) => `${count} × ${soup.name}`).join(', ');
    const sql = 'INSERT INTO orders (customer, placed, summary, cents) VALUES (?, ?, ?, ?)';
    this.#database.run(sql, [customer, Date.now(), summary, cart.getCents()]);
  }

  getOrders(customer: string): Order[] {
    const rows = this.#database.all('SELECT * FROM orders WHERE customer = ? ORDER BY id DESC', [customer]);
    return rows.map((row) => ({ ...row, placed: new Date(row.placed as number) }) as Order);
  }

  close(): void {
    this.#database.close();
  }
}

function toSoup(row: sqlite.QueryResult): Soup {
  return { ...row, hasPhoto: row.hasPhoto === 1 } as Soup;
}
