// Edits a rule, and tries it.
import { ask, perform } from './api.js';
import { button, card, input, problem } from './controls.js';
import { toast } from './dialog.js';
import { fill, h } from './dom.js';
import { code, editor } from './editor.js';
import { result } from './outcome.js';
import { guard } from './route.js';

export function ruleEditor(entry) {
  const trial = trialCard(entry);
  if (!entry.admin) {
    return [card('Rule', null, h('p.aside', 'Only those who administer a rule can see its body.')), trial.element];
  }
  const failure = h('div');
  const { element, box, mark } = editor({
    label: 'Body of the rule', value: entry.value, stand: () => entry.place, keys: { 'Ctrl-S': save, 'Ctrl-Enter': save },
  });

  async function save() {
    const saved = box.changeGeneration(true);
    fill(failure);
    try {
      // The body starts on a line of its own, so that a fault's column is the editor's.
      await perform(`update ${entry.name} =\n${box.getValue()}`, { stand: entry.place });
      guard(() => !box.isClean(saved));
      toast('Saved');
      trial.invite();
    } catch (refusal) {
      refusal.line -= 1;
      fill(failure, problem(refusal));
      if (refusal.line > 0) {
        mark(refusal);
      }
    }
  }

  box.on('change', () => guard(() => true));
  return [
    card(code(`${entry.relative}${entry.range ? `:[${entry.range}]` : ''} =`),
      button('Save', save, { tone: 'primary', title: 'Ctrl+S' }), element, failure),
    trial.element,
  ];
}

/** A rule may write, so it runs only when asked, never on being saved. */
function trialCard(entry) {
  const shown = h('div.step', { 'aria-live': 'polite' });
  const call = input('call', { class: 'mono', 'aria-label': 'Call', required: true, value: entry.relative.replace(/\$\S+$/, '') });

  async function run(event) {
    event.preventDefault();
    try {
      const { steps, failure } = await ask('run', { text: call.value, stand: entry.place });
      fill(shown, failure ? problem({ ...failure, line: 0 }) : steps.map(step => result(step) || h('p.aside', 'Done; it gave no value.')));
    } catch (failure) {
      fill(shown, problem(failure));
    }
  }

  return {
    invite: () => { fill(shown); call.focus(); },
    element: card('Try it', h('small.faint', 'Calls the saved rule; what it writes is kept.'),
      h('form.inline', { onsubmit: run }, call, h('button.button.plain', 'Call')), shown),
  };
}
