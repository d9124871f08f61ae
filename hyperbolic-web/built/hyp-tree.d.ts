import type { HypTreeEventMap, Layout, Options, Picture, Theme, TreeData, TreeNode } from "./types.js";
export type * from "./types.js";
/** A server that renders a site can import the module, though it has no elements. */
declare const Base: {
    new (): HTMLElement;
    prototype: HTMLElement;
};
/** A huge hierarchy on one screen: detail at the focus, all the rest around it. */
export declare class HypTree extends Base {
    #private;
    static readonly observedAttributes: readonly string[];
    /** Nested objects, or rows of id and parent. With new data, the reader stays where they are. */
    get data(): TreeData | undefined;
    set data(data: TreeData | undefined);
    /** How the data is drawn. Set the whole object to change it. An equal one does nothing. */
    get options(): Options;
    set options(options: Options | undefined);
    /** The address of a JSON file, which is read if there is no `data`. */
    get src(): string;
    set src(src: string | null | undefined);
    /** The layout that is shown, which the reader can change too. */
    get layout(): Layout;
    set layout(layout: Layout | undefined);
    /** With `null`, it follows the CSS `color-scheme` around the element. */
    get theme(): Theme | null;
    set theme(theme: Theme | null | undefined);
    /** Resolves at the first picture of the current data, and rejects if that cannot be shown. */
    get ready(): Promise<void>;
    /** The node in focus, once the element is ready, unless its data is empty. */
    get focused(): TreeNode | undefined;
    /** The indexes of the nodes that a search, a row of a legend or you have marked, in order. */
    get marked(): Uint32Array;
    /** Yours take the place of a search, until the next one or new data. An empty list removes only yours. */
    set marked(nodes: ArrayLike<number> | undefined);
    /**
     * Travels to a node, and resolves on arrival. A text is an id, a name or a path such as
     * `vis/operator`, and a number is an index. It rejects if no node matches, or several do.
     */
    focusOn(node: string | number): Promise<void>;
    /** What is shown, in pixels from the element's top left corner. It throws before `ready`. */
    picture(): Picture;
    addEventListener<Name extends keyof HypTreeEventMap>(name: Name, listener: (event: HypTreeEventMap[Name]) => void, options?: boolean | AddEventListenerOptions): void;
    addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
    removeEventListener<Name extends keyof HypTreeEventMap>(name: Name, listener: (event: HypTreeEventMap[Name]) => void, options?: boolean | EventListenerOptions): void;
    removeEventListener(...parameters: Parameters<EventTarget["removeEventListener"]>): void;
    connectedCallback(): void;
    disconnectedCallback(): void;
    attributeChangedCallback(name: string, old: string | null, value: string | null): void;
}
declare global {
    interface HTMLElementTagNameMap {
        "hyp-tree": HypTree;
    }
}
