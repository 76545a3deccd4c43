// The address after # names the screen, so that every screen can be linked to and gone back to.

export function href(view, parameters = {}) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value));
  return `#/${view}${query.size ? '?' : ''}${query}`;
}

export const termHref = (term, tab) => href('browse', { term, tab });

/** The address of a term on the site itself. */
export const siteHref = path => `../${path.map(part => encodeURIComponent(part.toWellFormed())).join('/')}`;

export function current() {
  const [, view, query] = location.hash.match(/^#\/([a-z]*)\??(.*)$/s) ?? [];
  return { view: view || 'run', parameters: Object.fromEntries(new URLSearchParams(query)) };
}

export function go(address) {
  if (location.hash === address) {
    refresh();
  } else {
    location.hash = address;
  }
}

export const refresh = () => dispatchEvent(new Event('refresh'));

let unsaved = () => false;

/** Until the screen changes, leaving it asks first whenever `test` holds. */
export const guard = test => { unsaved = test; };
export const hasUnsaved = () => unsaved();
