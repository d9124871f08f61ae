// Ties <hyp-tree> to the model of `widget.py`. It follows the element's script in one module, and so
// declares no name at the top.

/** @typedef {import("../../../hyperbolic-web/built/hyp-tree.js").HypTree} HypTree */
/**
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: () => void) => void} on
 * @property {(event: string, listener: () => void) => void} off
 */

export default {
  /**
   * @param {{ model: Model, el: HTMLElement }} view
   * @returns {() => void} What takes it down.
   */
  render({ model, el }) {
    /** The kernel hears of the reader once they have rested for so many milliseconds. */
    const REST = 80;
    const tree = /** @type {HypTree} */ (document.createElement("hyp-tree"));
    const style = document.createElement("style");
    /** @type {Record<string, unknown>} */
    let news = {};
    let timer = 0;
    let isFollowing = false;

    /** @type {(name: string) => ArrayBuffer} */
    const bytes = (name) => {
      const { buffer, byteOffset, byteLength } = model.get(name);
      return buffer.slice(byteOffset, byteOffset + byteLength);
    };
    /** @type {(name: string, value: unknown) => void} */
    const tell = (name, value) => {
      news[name] = value;
      window.clearTimeout(timer);
      timer = window.setTimeout(() => {
        Object.entries(news).forEach(([name, value]) => model.set(name, value));
        news = {};
        model.save_changes();
      }, REST);
    };
    /** @type {Record<string, () => void>} */
    const followers = {
      height: () => (tree.style.height = `${model.get("height")}px`),
      _given: async () => {
        await tree.ready;
        isFollowing = true;
        tree.marked = new Uint32Array(bytes("_given"));
        isFollowing = false;
      },
      _focus_index: async () => {
        await tree.ready;
        const index = model.get("_focus_index");
        if (tree.focused?.index !== index) await tree.focusOn(index);
      },
    };

    tree.data = new Uint8Array(bytes("_packed"));
    for (const [name, follow] of Object.entries(followers)) {
      model.on(`change:${name}`, follow);
      follow();
    }
    tree.addEventListener("focuschange", (event) => tell("_focus_index", event.detail.index));
    tree.addEventListener("markchange", () => {
      if (isFollowing) return;
      // A stamp comes first, so that finding the same nodes again is a change too.
      const { marked } = tree;
      const found = new Uint32Array(1 + marked.length).fill(Date.now(), 0, 1);
      found.set(marked, 1);
      tell("_found", new DataView(found.buffer));
    });

    // A link must not take the notebook's place, nor a key be one of its shortcuts.
    tree.addEventListener("activate", (event) => {
      event.preventDefault();
      if (event.detail.link) window.open(event.detail.link, "_blank", "noopener");
    });
    tree.addEventListener("click", (event) => {
      const link = event.composedPath().find((it) => it instanceof HTMLAnchorElement);
      link?.setAttribute("target", "_blank");
    });
    tree.addEventListener("keydown", (event) => event.stopPropagation());
    tree.setAttribute("data-lm-suppress-shortcuts", "true");

    const hideStill = () => (style.textContent = `img.${model.get("_still")} { display: none !important }`);
    tree.ready.then(hideStill, () => undefined);
    el.append(tree, style);
    return () => {
      window.clearTimeout(timer);
      Object.entries(followers).forEach(([name, follow]) => model.off(`change:${name}`, follow));
    };
  },
};
