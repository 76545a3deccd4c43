// Dialogs, and the short messages that follow them.
import { button, problem } from './controls.js';
import { fill, h } from './dom.js';
import { icon } from './icons.js';

/**
 * Opens a form. `submit` gets its values; the dialog closes once that is done, and stays, with
 * what was typed, if it fails. Without `submit` the dialog only informs.
 */
export function dialog({ title, content, action, tone = 'primary', submit }) {
  const failure = h('div');
  const confirm = submit && h(`button.button.${tone}`, action);
  const form = h('form', { onsubmit: send },
    h('h2', { id: 'dialog-title' }, title),
    content,
    failure,
    h('footer', button(submit ? 'Cancel' : 'Close', () => box.close()), confirm));
  const box = h('dialog', { 'aria-labelledby': 'dialog-title', onclose: () => box.remove() }, form);

  async function send(event) {
    event.preventDefault();
    if (!submit || confirm.ariaDisabled) {
      return;
    }
    confirm.ariaDisabled = 'true';
    fill(failure);
    try {
      await submit(Object.fromEntries(new FormData(form)));
      box.close();
    } catch (refusal) {
      fill(failure, problem(refusal));
    } finally {
      confirm.ariaDisabled = null;
    }
  }

  document.body.append(box);
  box.showModal();
  return box;
}

export function toast(text, picture = 'done') {
  const note = h('div.toast', icon(picture), h('span', text));
  fill(document.getElementById('toasts'), note);
  setTimeout(() => note.remove(), picture === 'done' ? 3000 : 9000);
}

export const toastFailure = failure => toast(failure.message, 'alert');
