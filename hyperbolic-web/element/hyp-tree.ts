// The <hyp-tree> element: its properties, its events, and the life of its tree.

import { Deferred } from "./deferred.js";
import type { Controller } from "./controller.js";
import type { Explorer } from "./explorer.js";
import { type Part, partsOf } from "./given.js";
import { Life } from "./life.js";
import { type Details, detailsOf, toTreeNode } from "./nodes.js";
import { Shell } from "./shell.js";
import { type Engine, type Source, blankEngine, findSource, messageOf, naming, unpack } from "./source.js";
import type { HypTreeEventMap, Layout, Options, Picture, Theme, TreeData, TreeNode } from "./types.js";
import { type Outcome, type Update, Updates } from "./updates.js";

export type * from "./types.js";

/** A server that renders a site can import the module, though it has no elements. */
const Base = globalThis.HTMLElement ?? (Object as unknown as typeof HTMLElement);

/** A huge hierarchy on one screen: detail at the focus, all the rest around it. */
export class HypTree extends Base {
  static readonly observedAttributes: readonly string[] = ["src", "layout", "theme"];

  readonly #shell: Shell = new Shell(this);
  readonly #updates: Updates = new Updates(
    (update) => this.#update(update),
    (fault) => this.#fail(fault),
  );
  #data: TreeData | undefined;
  #options: Options = {};
  #parts: Part[] = [];
  /** It is aborted to take the tree down. */
  #end: AbortController = new AbortController();
  #life: Life | undefined;
  /** Where the reader was, for when the tree is loaded again. */
  #place = "";
  /** What the script has marked, for when the tree is shown. */
  #marks: Uint32Array = new Uint32Array();
  /** Whether other data is to come, which marks that are set meanwhile are meant for. */
  #awaitsData = false;
  #arrival: Deferred | undefined;
  #isStarted = false;

  /** Nested objects, or rows of id and parent. With new data, the reader stays where they are. */
  get data(): TreeData | undefined {
    return this.#data;
  }

  set data(data: TreeData | undefined) {
    this.#data = data;
    this.#awaitData();
  }

  /** How the data is drawn. Set the whole object to change it. An equal one does nothing. */
  get options(): Options {
    return this.#options;
  }

  set options(options: Options | undefined) {
    const before = this.#parts;
    this.#options = options ?? {};
    this.#parts = partsOf(this.#options);
    if (JSON.stringify(this.#parts) !== JSON.stringify(before)) this.#updates.request(false);
  }

  /** The address of a JSON file, which is read if there is no `data`. */
  get src(): string {
    return this.getAttribute("src") ?? "";
  }

  set src(src: string | null | undefined) {
    if (src) this.setAttribute("src", src);
    else this.removeAttribute("src");
  }

  /** The layout that is shown, which the reader can change too. */
  get layout(): Layout {
    return this.#life?.explorer?.controller.layout ?? ((this.getAttribute("layout") ?? "wedge") as Layout);
  }

  set layout(layout: Layout | undefined) {
    if (layout) this.setAttribute("layout", layout);
    else this.removeAttribute("layout");
  }

  /** With `null`, it follows the CSS `color-scheme` around the element. */
  get theme(): Theme | null {
    return this.getAttribute("theme") as Theme | null;
  }

  set theme(theme: Theme | null | undefined) {
    if (theme) this.setAttribute("theme", theme);
    else this.removeAttribute("theme");
  }

  /** Resolves at the first picture of the current data, and rejects if that cannot be shown. */
  get ready(): Promise<void> {
    return this.#updates.ready;
  }

  /** The node in focus, once the element is ready, unless its data is empty. */
  get focused(): TreeNode | undefined {
    return this.#shown && toTreeNode(this.#shown.focus);
  }

  /** The indexes of the nodes that a search, a row of a legend or you have marked, in order. */
  get marked(): Uint32Array {
    return this.#shown?.session.marked() ?? this.#marks;
  }

  /** Yours take the place of a search, until the next one or new data. An empty list removes only yours. */
  set marked(nodes: ArrayLike<number> | undefined) {
    this.#marks = Uint32Array.from(nodes ?? []);
    if (!this.#awaitsData) this.#mark();
  }

  /**
   * Travels to a node, and resolves on arrival. A text is an id, a name or a path such as
   * `vis/operator`, and a number is an index. It rejects if no node matches, or several do.
   */
  async focusOn(node: string | number): Promise<void> {
    if (this.#updates.isBusy || !this.#shown) await this.ready;
    if (this.#shown?.isBusy) await this.#shown.idle;
    const controller = this.#shown;
    if (!controller) throw new Error("there is no tree to go through");
    const isIndex = typeof node === "number" && node === node >>> 0;
    controller.focusOn(
      isIndex ? detailsOf(controller.session, node).index : controller.session.find(String(node)),
    );
    await controller.idle;
    if (controller !== this.#shown) return;
    controller.stage.redraw();
    await (this.#arrival ??= new Deferred()).promise;
  }

  /** What is shown, in pixels from the element's top left corner. It throws before `ready`. */
  picture(): Picture {
    if (this.#shown) return this.#shown.stage.picture(this);
    if (this.#shell.state !== "empty") throw new Error("there is no picture yet; await `ready` first");
    const [width, height] = [this.offsetWidth, this.offsetHeight];
    return { width, height, focus: 0, nodes: [], labels: [], links: [], captions: [], legends: [] };
  }

  override addEventListener<Name extends keyof HypTreeEventMap>(
    name: Name,
    listener: (event: HypTreeEventMap[Name]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
  override addEventListener(
    name: string,
    listener: unknown,
    options?: boolean | AddEventListenerOptions,
  ): void {
    super.addEventListener(name, listener as EventListener, options);
  }

  override removeEventListener<Name extends keyof HypTreeEventMap>(
    name: Name,
    listener: (event: HypTreeEventMap[Name]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(...parameters: Parameters<EventTarget["removeEventListener"]>): void;
  override removeEventListener(
    name: string,
    listener: unknown,
    options?: boolean | EventListenerOptions,
  ): void {
    super.removeEventListener(name, listener as EventListener, options);
  }

  connectedCallback(): void {
    // A value that was set before the element was defined hides its property.
    for (const name of ["data", "options", "src", "layout", "theme", "marked"].filter((it) =>
      Object.hasOwn(this, it),
    )) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    if (!this.#isStarted) this.#updates.request(true);
    this.#isStarted = true;
  }

  disconnectedCallback(): void {
    // An element that is only being moved keeps its tree.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#place = this.#life?.explorer?.controller.session.address() ?? this.#place;
      this.#isStarted = false;
      this.#takeDown();
      this.#updates.request(true);
    });
  }

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    const explorer = this.#life?.explorer;
    if (name === "theme") explorer?.appearance.update(value !== null && value !== old);
    if (name === "layout" && value) explorer?.controller.setLayout(value);
    if (name === "src" && value !== old) this.#awaitData();
  }

  /** That of the tree, unless a message stands in its place. */
  get #shown(): Controller | undefined {
    return this.#shell.state === "shown" ? this.#life?.explorer?.controller : undefined;
  }

  async #update({ isDataNew, superseded }: Update): Promise<Outcome> {
    if (!this.isConnected) return "none";
    if (!isDataNew && this.#life) {
      await this.#life.setOptions(this.#parts);
      return this.#show(this.#life);
    }
    const [isFetched, { signal }] = [(this.#data ?? null) === null && this.src !== "", this.#end];
    this.#shell.setLoading(isFetched || this.#shell.state === "none");
    try {
      const source = await findSource(this.#data, this, superseded);
      signal.throwIfAborted();
      if (source) return await this.#load(source);
      this.#shell.showFallback();
      this.#arrive();
      return "none";
    } finally {
      this.#shell.setLoading(false);
    }
  }

  async #load(source: Source): Promise<Outcome> {
    if ("packed" in source) {
      this.#takeDown();
      return this.#show(await this.#begin(unpack(source.packed), true));
    }
    if (Array.isArray(source.data) && source.data.length === 0) {
      this.#shell.showEmpty();
      this.#arrive();
      return "empty";
    }
    const life = this.#life ?? (await this.#begin(blankEngine(), false));
    await naming(source.place, () => life.setData(source.data, this.#parts));
    return this.#show(life);
  }

  async #begin(starting: Promise<Engine>, isPacked: boolean): Promise<Life> {
    const { signal } = this.#end;
    const engine = await starting;
    signal.throwIfAborted();
    return (this.#life = new Life(engine, isPacked, signal));
  }

  async #show(life: Life): Promise<Outcome> {
    if (life.explorer) {
      this.#shell.show(life.explorer.frame);
    } else {
      const explorer = await life.explore(this, this.#place);
      await explorer.start(() => this.#shell.show(explorer.frame));
      this.#listen(explorer);
    }
    this.#awaitsData = false;
    if (this.#marks.length > 0) this.#mark();
    return "shown";
  }

  #awaitData(): void {
    [this.#marks, this.#awaitsData] = [new Uint32Array(), true];
    this.#updates.request(true);
  }

  #mark(): void {
    const marks = this.#marks;
    this.#shown?.adjust((session) => session.mark(marks));
  }

  #listen({ controller }: Explorer): void {
    controller.on("focused", (node) => this.#tell("focuschange", node));
    controller.on("marked", () => {
      const areGone = controller.session.query() !== "" || this.marked.length === 0;
      if (areGone && !this.#awaitsData) this.#marks = new Uint32Array();
      this.dispatchEvent(new Event("markchange", { bubbles: true }));
    });
    controller.on("activated", ({ node, inNewTab }) => {
      if (!this.#tell("activate", node) || node.link === null) return;
      if (!follow(node.link, inNewTab)) controller.emit("notice", `${node.link} is not a valid address`);
    });
    controller.on("moved", () => controller.isBusy || this.#reflect(controller.layout));
    controller.on("drawn", (isMoving) => isMoving || this.#arrive());
    controller.on("failed", (fault) => {
      this.#takeDown();
      this.#updates.reject(this.#fail(fault));
    });
  }

  /** Keeps the attribute true, if there is one. */
  #reflect(layout: Layout): void {
    if (this.hasAttribute("layout") && this.getAttribute("layout") !== layout)
      this.setAttribute("layout", layout);
  }

  /** Sends an event, and says whether no listener has cancelled it. */
  #tell(name: "focuschange" | "activate", node: Details): boolean {
    const cancelable = name === "activate";
    return this.dispatchEvent(new CustomEvent(name, { detail: toTreeNode(node), bubbles: true, cancelable }));
  }

  #arrive(): void {
    this.#arrival?.resolve();
    this.#arrival = undefined;
  }

  /** Lets go of all that leads to the module's memory. */
  #takeDown(): void {
    this.#end.abort();
    this.#end = new AbortController();
    this.#life = undefined;
    this.#shell.clear();
    this.#arrive();
  }

  /** After bad data or options the tree is kept out of sight, so that good ones find the reader in place. */
  #fail(fault: unknown): Error {
    const isTrap = fault instanceof WebAssembly.RuntimeError;
    const message = isTrap ? "the browser may have too little memory for it" : messageOf(fault);
    // A plain error, since the stack of the first would keep the module alive.
    const error = new Error(message);
    if (isTrap || !this.#life?.explorer) this.#takeDown();
    this.#shell.showFault(`The tree cannot be shown: ${message}`);
    this.#arrive();
    this.dispatchEvent(new ErrorEvent("error", { message, error }));
    return error;
  }
}

/** Says whether the browser could make sense of the link. */
function follow(link: string, inNewTab: boolean): boolean {
  try {
    if (inNewTab) open(link, "_blank", "noopener");
    else location.assign(link);
    return true;
  } catch {
    return false;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    "hyp-tree": HypTree;
  }
}

if (globalThis.customElements && !customElements.get("hyp-tree")) customElements.define("hyp-tree", HypTree);
