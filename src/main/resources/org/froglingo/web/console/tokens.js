// An account's bearer tokens.
import { ask } from './api.js';
import { badge, button, card, choice, day, empty, field, input, table } from './controls.js';
import { dialog, toast } from './dialog.js';
import { h } from './dom.js';
import { refresh } from './route.js';

export async function tokensCard(account) {
  const { tokens } = await ask('tokens', { account });
  return card('Tokens', button('New token', () => issue(account), { icon: 'add', 'data-keep': 'token' }),
    tokens.length
      ? table('Tokens', ['Label', 'Created', 'Expires', ''], tokens.map(token => row(account, token)), 'stacking')
      : empty('key', 'No tokens', 'A token lets a program act as this account, without its password.'));
}

function row(account, { id, label, created, expires }) {
  const revoke = () => dialog({
    title: 'Revoke this token?',
    content: [h('code.subject', label), h('p', 'Programs that use it are refused from now on.')],
    action: 'Revoke',
    tone: 'danger',
    submit: () => ask('revoke', { account, id }).then(() => { toast('Revoked'); refresh(); }),
  });
  return [
    h('span.value', label),
    h('span.faint', day(created)),
    !expires ? badge('No end') : expires * 1000 < Date.now() ? badge('Expired', 'warn') : badge(`Until ${day(expires)}`),
    h('div.row-actions', button('Revoke', revoke)),
  ];
}

function issue(account) {
  dialog({
    title: 'New token',
    content: [
      field('Label', input('label', { required: true, maxlength: 200 }), 'What it is for, such as nightly report.'),
      choice('days', 'Lasts', { 30: '30 days', 365: 'A year', '': 'Until revoked' }, '30'),
      field('Your password', input('password', { type: 'password', required: true, autocomplete: 'current-password' }),
        'A token outlasts your sign-in, so it takes your password.'),
    ],
    action: 'Create',
    submit: async values => {
      const { secret } = await ask('issue', { ...values, account });
      refresh();
      setTimeout(() => reveal(secret));
    },
  });
}

function reveal(secret) {
  const box = input('secret', { class: 'mono', readonly: true, value: secret });
  const copy = () => navigator.clipboard.writeText(secret).then(() => { copier.lastChild.data = 'Copied'; }, () => box.select());
  const copier = navigator.clipboard && button('Copy', copy);
  dialog({
    title: 'Your new token',
    content: [
      field('Copy it now: it is not shown again', box, 'Send it in the header Authorization: Bearer TOKEN.'),
      h('div', copier),
    ],
  });
  box.select();
}
