// Who can read or change a term, by which grant; and giving and taking grants.
import { ask, perform, session } from './api.js';
import { badge, button, card, choice, field, input, number, table } from './controls.js';
import { dialog, toast, toastFailure } from './dialog.js';
import { h } from './dom.js';
import { code } from './editor.js';
import { refresh } from './route.js';
import { termLink } from './values.js';

const ANYONE = '//anyone';
const RIGHTS = {
  admin: ['Read and change', 'good'],
  read: ['Read and call', 'plain'],
  partner: ['Read, as partner', 'plain'],
  suspended_partner: ['Suspended partner', 'warn'],
};

export async function accessTab(entry) {
  const { owner, owners, grantable, covering, below } = await ask('privileges', { term: entry.name });
  const ownerRows = owners.map((account, at) => [
    who({ account }), badge(...RIGHTS.admin), at ? 'Lies above its owner' : 'Owns it', '',
  ]);
  const rows = ({ grants }) => grants.map(grant => grantRow(grant, owner));
  const more = ({ total, grants }) => total > grants.length
    && h('p.aside', `The first ${number(grants.length)} of ${number(total)} are listed; echpriv prints them all.`);
  return [
    card('Who has access', grantable && button('Grant access', () => grantAccess(entry), { icon: 'add', tone: 'primary', 'data-keep': 'grant' }),
      table('Who has access', ['Who', 'May', 'Why', ''], [...rows(covering), ...ownerRows], 'stacking'),
      more(covering),
      h('p.aside', owner
        ? 'An account above yours may have given grants of its own, which it alone sees.'
        : 'Of the grants, only those that you hold are listed; an owner sees them all.')),
    below.total > 0 && card('Grants on terms under it', null,
      table('Grants on terms under it', ['Who', 'May', 'Why', ''], rows(below), 'stacking'), more(below)),
  ];
}

function who({ account, range }) {
  if (account === ANYONE) {
    return badge('Anyone, signed in or not', 'warn');
  } else if (!account) {
    return range ? code(range) : 'Accounts in a range';
  }
  return [h('code', account === '//' ? 'root' : account), account === session.account && h('span.faint', ' (you)')];
}

function grantRow(grant, owner) {
  const { term, privilege, account, range } = grant;
  const [label, statement] = {
    partner: ['Suspend', `susparti (${term})`],
    suspended_partner: ['Resume', `actiparti (${term})`],
  }[privilege] ?? ['Revoke', `rempriv (${term}) ${range ?? `(${account})`}`];
  const change = () => perform(statement).then(() => { toast('Access changed'); refresh(); }, toastFailure);
  return [
    who(grant),
    badge(...RIGHTS[privilege]),
    h('span', privilege.endsWith('partner') ? 'Partnership ' : 'Grant on ', termLink(term, term, 'access')),
    owner && h('div.row-actions', button(label, change)),
  ];
}

function grantAccess({ name }) {
  const account = field('Account', input('account', { class: 'mono', required: true }),
    'One of yours, as ann or customers ann; or another, as //example.com.');
  const range = field('Condition on $user', input('range', { class: 'mono', required: true, placeholder: '$user {+ staff' }),
    'Beware of a condition that reads inside the account: the account can make it true.');
  const privilege = choice('privilege', 'May', { grtacc: 'Read and call', grtadm: 'Read and change' }, 'grtacc');
  const offer = to => [[account, 'account'], [privilege, 'account'], [range, 'range']].forEach(([part, when]) => {
    part.hidden = to !== when;
    part.querySelectorAll('input').forEach(control => { control.disabled = part.hidden; });
  });
  offer('account');
  dialog({
    title: 'Grant access',
    content: [
      h('code.subject', name),
      choice('to', 'To', { account: 'An account', anyone: 'Anyone', range: 'A range' }, 'account', offer),
      account, range, privilege,
      h('p.faint', 'A grant covers every term under this one. Who may change a page can run scripts on this host.'),
    ],
    action: 'Grant',
    submit: async values => {
      const grantee = values.to === 'range' ? `$user:[${values.range}]`
        : `(${values.to === 'anyone' ? ANYONE : (await ask('grantee', { name: values.account })).name})`;
      await perform(`${values.privilege ?? 'grtacc'} (${name}) ${grantee}`);
      toast('Granted');
      refresh();
    },
  });
}
