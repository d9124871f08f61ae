// The <hyp-tree> element: its properties, its events, and the life of its tree.

import type { Session } from "#bindings";
import { make } from "./dom.js";
import { Explorer } from "./explorer.js";
import { type Details, detailsOf, toTreeNode } from "./nodes.js";
import { Deferred } from "./deferred.js";
import { messageOf, openSession } from "./source.js";
import STYLE from "./style.css";
import type { HypTreeEventMap, Layout, Options, Picture, Theme, TreeData, TreeNode } from "./types.js";

export type * from "./types.js";

/** A server that renders a site can import the module, though it has no elements. */
const Base = globalThis.HTMLElement ?? (Object as unknown as typeof HTMLElement);

/** A huge hierarchy on one screen: detail at the focus, all the rest around it. */
export class HypTree extends Base {
  static readonly observedAttributes: readonly string[] = ["src", "layout", "theme"];

  readonly #root: ShadowRoot = this.attachShadow({ mode: "open" });
  #data: TreeData | undefined;
  #options: Options = {};
  #ready: Deferred = new Deferred();
  /** It is aborted to take the tree down, or to give up loading it. */
  #life: AbortController | undefined;
  #explorer: Explorer | undefined;
  /** Where the reader was, for when the tree is loaded again. */
  #place = "";
  #arrival: Deferred | undefined;

  constructor() {
    super();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(make("slot"));
  }

  /** Nested objects, or rows of id and parent. The focus stays if the new tree has it. */
  get data(): TreeData | undefined {
    return this.#data;
  }

  set data(data: TreeData | undefined) {
    this.#data = data;
    this.#load();
  }

  /** How the data is drawn. Set the whole object to change it. */
  get options(): Options {
    return this.#options;
  }

  set options(options: Options | undefined) {
    this.#options = options ?? {};
    this.#load();
  }

  /** The layout that is shown, which the reader can change too. */
  get layout(): Layout {
    return this.#explorer?.controller.layout ?? ((this.getAttribute("layout") ?? "wedge") as Layout);
  }

  set layout(layout: Layout) {
    this.setAttribute("layout", layout);
  }

  /** With `null`, it follows the CSS `color-scheme` around the element. */
  get theme(): Theme | null {
    return this.getAttribute("theme") as Theme | null;
  }

  set theme(theme: Theme | null) {
    if (theme) this.setAttribute("theme", theme);
    else this.removeAttribute("theme");
  }

  /** Resolves at the first picture of the current data, and rejects if that cannot be shown. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** The node in focus, once the element is ready. */
  get focused(): TreeNode | undefined {
    return this.#explorer && toTreeNode(this.#explorer.controller.focus);
  }

  /**
   * Travels to a node, and resolves on arrival. A text is an id, a name or a path such as
   * `vis/operator`, and a number is an index. It rejects if no node matches, or several do.
   */
  async focusOn(node: string | number): Promise<void> {
    while (!this.#explorer) await this.ready;
    const { controller } = this.#explorer;
    const isIndex = typeof node === "number" && node === node >>> 0;
    controller.focusOn(
      isIndex ? detailsOf(controller.session, node).index : controller.session.find(String(node)),
    );
    // A listener may have replaced the data already.
    if (!controller.signal.aborted) await (this.#arrival ??= new Deferred()).promise;
  }

  /** What is shown, in pixels from the element's top left corner. It throws before `ready`. */
  picture(): Picture {
    if (!this.#explorer) throw new Error("there is no picture yet; await `ready` first");
    return this.#explorer.controller.stage.picture(this);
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
    for (const name of ["data", "options", "layout", "theme"].filter((it) => Object.hasOwn(this, it))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    if (!this.#life) this.#load();
  }

  disconnectedCallback(): void {
    // An element that is only being moved keeps its tree.
    queueMicrotask(() => this.isConnected || this.#takeDown());
  }

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name === "theme") this.#explorer?.appearance.update();
    if (name === "layout" && value) this.#explorer?.controller.setLayout(value);
    if (name === "src" && value !== old) this.#load();
  }

  #load(): void {
    this.#takeDown();
    if (!this.isConnected) return;
    const { signal } = (this.#life = new AbortController());
    const open = async (): Promise<void> => {
      // Several properties that are set together load the tree once.
      await Promise.resolve();
      if (signal.aborted) return;
      const session = await openSession({ data: this.#data, options: this.#options, host: this }, signal);
      if (session && !signal.aborted) this.#show(session, signal);
    };
    open().catch((fault: unknown) => signal.aborted || this.#fail(fault));
  }

  #show(session: Session, signal: AbortSignal): void {
    const layout = this.getAttribute("layout");
    if (this.#place) session.go(this.#place);
    if (layout) session.setLayout(layout);

    const explorer = (this.#explorer = new Explorer(this, session, signal));
    this.#root.replaceChildren(explorer.frame);
    explorer.start();
    const { controller } = explorer;
    controller.on("focused", (node) => this.#tell("focuschange", node));
    controller.on("activated", ({ node, inNewTab }) => {
      if (!this.#tell("activate", node) || node.link === null) return;
      if (!follow(node.link, inNewTab)) controller.emit("notice", `${node.link} is not a valid address`);
    });
    controller.on("moved", () => this.#reflect(controller.layout));
    controller.on("drawn", (isMoving) => isMoving || this.#arrive());
    controller.on("failed", (fault) => this.#fail(fault));
    this.#ready.resolve();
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
    this.#place = this.#explorer?.controller.session.address() ?? this.#place;
    this.#life?.abort();
    this.#life = this.#explorer = undefined;
    this.#root.replaceChildren(make("slot"));
    this.#arrive();
    if (this.#ready.isSettled) this.#ready = new Deferred();
  }

  #fail(fault: unknown): void {
    const isTrap = fault instanceof WebAssembly.RuntimeError;
    const message = isTrap ? "the browser may have too little memory for it" : messageOf(fault);
    // A plain error, since the stack of the first would keep the module alive.
    const error = new Error(message);
    this.#explorer = undefined;
    this.#takeDown();
    this.#root.prepend(make("p", { class: "fault", role: "alert" }, `The tree cannot be shown: ${message}`));
    this.#ready.reject(error);
    this.dispatchEvent(new ErrorEvent("error", { message, error }));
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
