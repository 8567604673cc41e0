// Making elements and sorting tables. Data only ever enters the page as text nodes.

document.documentElement.classList.add('has-script');

const byId = (id) => document.getElementById(id);

/** Children that are null, false or empty are left out. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

/** Spreading a long list into one call would overflow the stack. */
function fragment(nodes) {
  const all = document.createDocumentFragment();
  for (const node of nodes) all.append(node);
  return all;
}

const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

/** Text, or a number that is NaN where the cell has none. */
function cellKey(cell, isNumber) {
  const text = cell.dataset.key ?? cell.textContent;
  return isNumber ? parseFloat(text) : text;
}

/** Ties keep their order, and what has no number goes last in both directions. */
function sorted(items, keyOf, isNumber, sign) {
  const compare = isNumber
    ? (a, b) => Number.isNaN(a) - Number.isNaN(b) || sign * (a - b) || 0
    : (a, b) => sign * collator.compare(a, b);
  const keyed = items.map((item) => [keyOf(item), item]);
  return keyed.sort((a, b) => compare(a[0], b[0])).map((pair) => pair[1]);
}

/** Calls `sort(column, isNumber, sign)` whenever a heading is chosen. */
function onSort(table, sort) {
  table.tHead.addEventListener('click', (event) => {
    const heading = event.target.closest('[data-sort]');
    if (!heading) return;
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    table.tHead.querySelector('[aria-sort]')?.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    sort(heading.cellIndex, heading.dataset.sort === 'number', sign);
  });
}

document.addEventListener('DOMContentLoaded', () => {
  const table = byId('question-table');
  const rows = [...table.tBodies[0].rows];
  onSort(table, (column, isNumber, sign) => {
    const keyOf = (row) => cellKey(row.cells[column], isNumber);
    table.tBodies[0].append(fragment(sorted(rows, keyOf, isNumber, sign)));
  });
});
