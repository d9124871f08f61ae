// Builds elements. Every text goes in as a text node, so nothing in a tree can become markup.

type Child = Node | string;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(
  attributes: Record<string, string>,
  onPress: () => void,
  ...children: Child[]
): HTMLButtonElement {
  const element = make("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onPress);
  return element;
}

/**
 * Makes the children of an element like some new ones, and keeps the old where it can. So what has the
 * keyboard or is being pressed stays, and so does the scrolling. They must have no listeners of their own.
 */
export function patch(parent: Element, children: Node[]): void {
  children.forEach((fresh, at) => {
    const old = parent.childNodes[at] as ChildNode | undefined;
    if (!old) parent.append(fresh);
    else if (old.nodeName !== fresh.nodeName) old.replaceWith(fresh);
    else if (old instanceof Element) assimilate(old as HTMLElement, fresh as HTMLElement);
    else if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
  });
  while (parent.childNodes.length > children.length) parent.lastChild?.remove();
}

function assimilate(old: HTMLElement, fresh: HTMLElement): void {
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (value === null) old.removeAttribute(name);
    // A strict policy refuses the attribute.
    else if (name === "style") old.style.cssText = value;
    else if (value !== old.getAttribute(name)) old.setAttribute(name, value);
  }
  patch(old, [...fresh.childNodes]);
}

/** Listens for clicks on the descendants that have an attribute, and gives its value. */
export function onPress(
  parent: Element,
  attribute: string,
  listener: (value: string, event: MouseEvent) => void,
): void {
  parent.addEventListener("click", (event) => {
    const value = (event.target as Element).closest(`[${attribute}]`)?.getAttribute(attribute);
    if (typeof value === "string") listener(value, event as MouseEvent);
  });
}

/** A button that leads to a node, once an ancestor listens for `data-node`. */
export function nodeButton(
  index: number,
  attributes: Record<string, string>,
  ...children: Child[]
): HTMLElement {
  return make("button", { type: "button", "data-node": String(index), ...attributes }, ...children);
}

/** Lets the arrows go through the buttons of a list, and round at its ends. */
export function listenToArrows(list: HTMLElement): void {
  list.addEventListener("keydown", (event) => {
    const rows = [...list.querySelectorAll("button")];
    const isArrow = event.key === "ArrowDown" || event.key === "ArrowUp";
    if (!isArrow || rows.length === 0 || event.target instanceof HTMLSelectElement) return;
    const step = event.key === "ArrowDown" ? 1 : rows.length - 1;
    event.preventDefault();
    rows.at((rows.indexOf(event.target as HTMLButtonElement) + step) % rows.length)?.focus();
  });
}

/** A name from the tree, whose direction does not disturb the text around it. */
export function name(text: string): HTMLElement {
  return make("bdi", { class: "name" }, text);
}

/** Such as "1 child" or "1,200 children". */
export function counted(count: number, one: string, many: string): string {
  return `${thousands(count)} ${count === 1 ? one : many}`;
}

export function thousands(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
