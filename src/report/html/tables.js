// Making elements and sorting tables. Data only ever enters the page as text nodes.
/* exported element */

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {string | number} Key */

document.documentElement.classList.add('has-script');

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Children that are null, false or empty are left out.
 * @type {(tag: string, className: string, ...children: Child[]) => HTMLElement}
 */
function element(tag, className, ...children) {
  const created = document.createElement(tag);
  if (className) created.className = className;
  for (const child of children) if (child) created.append(child);
  return created;
}

/**
 * Puts the nodes into one fragment. Passing a long list as the arguments of one call would overflow
 * the stack.
 * @type {(nodes: (Node | string)[]) => DocumentFragment}
 */
function fragment(nodes) {
  const container = document.createDocumentFragment();
  for (const node of nodes) container.append(node);
  return container;
}

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

/**
 * What a cell is sorted by: its text, or its number, which is NaN if it has none.
 * @type {(cell: HTMLElement, isNumber: boolean) => Key}
 */
function cellKey(cell, isNumber) {
  const text = cell.dataset.key ?? cell.textContent ?? '';
  return isNumber ? parseFloat(text) : text;
}

/**
 * A sorted copy. Ties keep their order, and items without a number go last in both directions.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => Key} keyOf
 * @param {number} sign
 * @returns {Item[]}
 */
function sorted(items, keyOf, sign) {
  /** @type {(a: Key, b: Key) => number} */
  const compare = (a, b) => {
    if (typeof a === 'string' || typeof b === 'string') return sign * collator.compare(`${a}`, `${b}`);
    return Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || sign * (a - b) || 0;
  };
  const keyed = items.map((item) => ({ key: keyOf(item), item }));
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ item }) => item);
}

/**
 * Calls `sort` whenever a heading is chosen.
 * @type {(table: HTMLTableElement, sort: (column: number, isNumber: boolean, sign: number) => void) => void}
 */
function onSort(table, sort) {
  table.tHead?.addEventListener('click', ({ target }) => {
    const heading = /** @type {Element} */ (target).closest('th');
    if (!heading?.dataset.sort) return;
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    table.querySelector('[aria-sort]')?.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    sort(heading.cellIndex, heading.dataset.sort === 'number', sign);
  });
}

document.addEventListener('DOMContentLoaded', () => {
  const table = /** @type {HTMLTableElement} */ (byId('question-table'));
  const rows = [...table.tBodies[0].rows];
  onSort(table, (column, isNumber, sign) => {
    table.tBodies[0].append(fragment(sorted(rows, (row) => cellKey(row.cells[column], isNumber), sign)));
  });
});
