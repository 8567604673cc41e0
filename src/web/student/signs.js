// A phone's keyboard hides the operators, so the box that is being typed in gets keys for them.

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
  // The box keeps the focus, and with it the keyboard.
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
