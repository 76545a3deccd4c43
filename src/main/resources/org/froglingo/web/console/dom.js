// Builds elements. Strings become text nodes: nothing in the console is ever parsed as markup.

/** An element. `spec` is "tag.class.class"; attributes that are null or false are left out. */
export function h(spec, ...content) {
  const [tag, ...classes] = spec.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (value != null && value !== false) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  return fill(element, content);
}

/** Replaces an element's content; false, null and empty items are skipped. */
export function fill(element, ...content) {
  element.replaceChildren(...content.flat(Infinity).filter(item => item || item === 0));
  return element;
}
