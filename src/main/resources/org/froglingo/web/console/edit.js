// The dialogs that change a value and add an entry.
import { ask, perform } from './api.js';
import { choice, field, input } from './controls.js';
import { dialog, toast, toastFailure } from './dialog.js';
import { h } from './dom.js';
import { refresh } from './route.js';

const FORMS = { text: 'Text', code: 'Number or expression' };
const HINTS = {
  text: 'Stored exactly as typed.',
  code: 'Such as 19.90, true, \'2030-01-31\', or the name of a term to refer to.',
  none: 'A bare term can be a key, or have entries under it.',
};

/** A text box would change a carriage return, and cannot show the other control characters. */
const needsEscapes = text => /[^\P{Cc}\n\t]/u.test(text) || !text.isWellFormed();

const literal = text => `"${text.replace(/["\\]/g, '\\$&').replace(/[^\P{Cc}\n\t]|\p{Cs}/gu,
  unit => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;

function valueFields(forms, form, text) {
  const hint = h('span', HINTS[form]);
  const box = h('textarea', { name: 'value', rows: text.length > 80 || text.includes('\n') ? 8 : 2, spellcheck: 'false', autocapitalize: 'off' });
  box.value = text;
  box.addEventListener('keydown', event => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && box.form.requestSubmit());
  const change = chosen => {
    hint.textContent = HINTS[chosen];
    box.disabled = chosen === 'none';
  };
  return { box, content: [choice('form', 'Kind of value', forms, form, change), field('Value', box, hint)] };
}

function write(start, form, text, stand) {
  const assigner = { text: ' = @value', code: ` = ${text}`, none: '' }[form];
  return perform(start + assigner, { value: form === 'text' ? text : null, stand })
    .catch(failure => Promise.reject(Object.assign(failure, { line: 0 })));
}

export async function editValue(shown) {
  try {
    // A list has only the start of a long text, and may be out of date.
    const entry = shown.kind === 'missing' ? shown : await ask('entry', { term: shown.name });
    const text = entry.value ?? '';
    const escaped = entry.kind === 'text' && needsEscapes(text);
    const form = escaped || ['number', 'word', 'reference'].includes(entry.like ?? entry.kind) ? 'code' : 'text';
    const { box, content } = valueFields(FORMS, form, escaped ? literal(text) : text);
    dialog({
      title: 'Edit a value',
      content: [h('code.subject', entry.name), content],
      action: 'Save',
      submit: async values => {
        await write(`${entry.kind === 'missing' ? 'create' : 'update'} ${entry.name}`, values.form, box.value, entry.place);
        toast('Saved');
        refresh();
      },
    });
    box.focus();
    box.select();
  } catch (failure) {
    toastFailure(failure);
  }
}

export function addEntry(parent) {
  const inHome = parent.kind === 'home' || parent.kind === 'account';
  const { box, content } = valueFields({ ...FORMS, none: 'None' }, 'text', '');
  dialog({
    title: 'New entry',
    content: [
      h('code.subject', `${parent.name} …`),
      field('Key', input('key', { required: true, class: 'mono' }),
        inHome ? 'As in a statement: motto, or pond 1 name, or tax $price for a rule.' : 'As in a statement: 7, or 7 name, or "a text".'),
      content,
    ],
    action: 'Create',
    submit: async ({ key, form }) => {
      await write(`create ${parent.name} ${key}`, form, box.value, inHome ? parent.name : parent.place);
      toast('Created');
      refresh();
    },
  });
}
