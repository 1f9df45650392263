// Everything on the page is made of elements and text nodes. Nothing is ever parsed as markup.

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function html(tag, className = "", ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Leaves what has not changed alone, which spares the layout and the user's selection.
 * @param {Element} element
 * @param {string} text
 * @param {string} [tone]
 */
export function write(element, text, tone) {
  if (element.textContent !== text) element.textContent = text;
  if (tone !== undefined) set(element, "data-tone", tone);
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string} value
 */
export function set(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Gives an element a child for each item, unless it shows these items already.
 * @template Item
 * @param {Element} element
 * @param {Item[]} items
 * @param {(item: Item) => Node} make
 */
export function fill(element, items, make) {
  const key = JSON.stringify(items);
  if (shown.get(element) !== key) {
    shown.set(element, key);
    element.replaceChildren(...items.map(make));
  }
}

/**
 * @template {Element} Toned
 * @param {Toned} element
 * @param {string} tone
 */
export function toned(element, tone) {
  element.setAttribute("data-tone", tone);
  return element;
}
