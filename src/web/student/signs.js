// Operators are hard to reach on a phone's keyboard, so we show keys for them under the focused
// box.

const bar = document.createElement('div');
bar.className = 'signs';

/**
 * @param {HTMLInputElement} box
 * @param {string} sign
 * @returns {HTMLButtonElement}
 */
function keyFor(box, sign) {
  const key = document.createElement('button');
  Object.assign(key, { type: 'button', className: 'button', tabIndex: -1, textContent: sign });
  // Keep the focus in the box, so that the phone's keyboard stays open.
  key.addEventListener('mousedown', (event) => event.preventDefault());
  key.addEventListener('click', () => {
    box.setRangeText(sign, box.selectionStart ?? 0, box.selectionEnd ?? 0, 'end');
    box.dispatchEvent(new Event('input'));
  });
  return key;
}

document.addEventListener('focusin', ({ target: box }) => {
  if (!(box instanceof HTMLInputElement) || !matchMedia('(pointer: coarse)').matches) return;
  const signs = box.form?.dataset.signs;
  if (!signs) return bar.remove();
  bar.replaceChildren(...signs.split(' ').map((sign) => keyFor(box, sign)));
  box.parentElement?.append(bar);
});
