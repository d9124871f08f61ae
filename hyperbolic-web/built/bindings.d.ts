// Made by scripts/build.js.
declare namespace wasm_bindgen {
    /* tslint:disable */
    /* eslint-disable */
    /**
     * What a key asks for. `fold` collapses or expands the focus.
     */

    export type Command = "parent" | "child" | "previous" | "next" | "home" | "back" | "forward" | "fold";

    /**
     * Options on their way to a [`Session`](crate::Session), each by itself.
     */
    export class OptionsInput {
        free(): void;
        [Symbol.dispose](): void;
        /**
         * Adds one option, or one item of a list, as JSON. It must be sound for any tree.
         */
        add(json: string): void;
        /**
         * No options.
         */
        constructor();
    }

    /**
     * One tree in one element.
     */
    export class Session {
        private constructor();
        free(): void;
        [Symbol.dispose](): void;
        /**
         * The view as the part of an address after `#`.
         */
        address(): string;
        /**
         * Takes a step of the journey. After the last, it tells of the arrival as JSON.
         */
        advance(): string | undefined;
        /**
         * Some ancestors of a node, counted from the root, as JSON.
         */
        ancestors(node: number, first: number, count: number): string;
        /**
         * Without animation, every move arrives at once.
         */
        animate(is_animated: boolean): void;
        /**
         * One that waits for a script's tree.
         */
        static blank(ruler: any): Session;
        /**
         * Some children of a node, as JSON.
         */
        children(node: number, first: number, count: number): string;
        /**
         * A click. Gives the facet whose target is to be followed, if any.
         */
        click(x: number, y: number): number | undefined;
        /**
         * Does what a key asks for.
         */
        command(command: Command): void;
        /**
         * All about a node, as JSON.
         */
        details(node: number): string;
        /**
         * The pointer that has hold is now here.
         */
        drag(x: number, y: number): void;
        /**
         * Makes the picture for a time of the page's clock, and says whether a later one would differ. One
         * that `is_hurried` follows on from the last.
         */
        draw(milliseconds: number, is_hurried: boolean): boolean;
        /**
         * The node of a selection, such as an id, a label, a path or `#index`.
         */
        find(query: string): number;
        /**
         * Travels to a node, unless it is outside the branch that is shown. Says whether it has set out.
         */
        focusOn(node: number): boolean;
        /**
         * The focus, or the node that a flight is heading for.
         */
        focus(): number;
        /**
         * To an address.
         */
        go(address: string): void;
        /**
         * Takes hold of a point, to move the tree or to turn the ball.
         */
        grab(x: number, y: number, turning: boolean): void;
        /**
         * Whether the picture has any, even if it has no room for them.
         */
        hasLegends(): boolean;
        /**
         * The pointer is here, with no button down.
         */
        hover(x: number, y: number): void;
        /**
         * Whether the focus has been dragged out of sight.
         */
        isAstray(): boolean;
        /**
         * Whether the picture is dark, by its theme or by its background.
         */
        isDark(): boolean;
        /**
         * Whether the children of the focus are put away.
         */
        isFolded(): boolean;
        /**
         * Whether one is under a point.
         */
        isOnLegend(x: number, y: number): boolean;
        /**
         * The name of the layout.
         */
        layout(): string;
        /**
         * The pointer has left.
         */
        leave(): void;
        /**
         * The selection of the row under a point, if it has one.
         */
        legendRowAt(x: number, y: number): string | undefined;
        /**
         * All of them in full, as JSON.
         */
        legends(): string;
        /**
         * The last frame took this fraction of the time that it may.
         */
        load(fraction: number): void;
        /**
         * Marks some nodes in place of those. With none, it takes away only what it has marked.
         */
        mark(nodes: Uint32Array | number[]): void;
        /**
         * The nodes that are marked in either way, in order.
         */
        marked(): Uint32Array;
        /**
         * A number that changes whenever they may have.
         */
        markings(): number;
        /**
         * The best of those, as JSON.
         */
        matches(): string;
        /**
         * The node or label under a point.
         */
        nodeAt(x: number, y: number): number | undefined;
        /**
         * Paints the last picture. In a hurry, most text goes without its halo.
         */
        paint(painter: any, is_hurried: boolean): void;
        /**
         * The last picture as JSON.
         */
        picture(): string | undefined;
        /**
         * The left, top, right and bottom of the legends, of the focus, and of the tree. They may be empty.
         */
        places(): Float64Array;
        /**
         * The x and y of a node, if it is drawn by itself.
         */
        position(node: number): Float64Array | undefined;
        /**
         * The text that is searched for.
         */
        query(): string;
        /**
         * The nodes that have a rank, as the changes of a comparison do, in its order.
         */
        ranked(): Uint32Array;
        /**
         * Lets go.
         */
        release(): void;
        /**
         * To other options, and perhaps another tree. The reader stays where they are.
         */
        renew(nodes: TreeInput | null | undefined, options: OptionsInput): void;
        /**
         * Sets the size of the next picture.
         */
        resize(width: number, height: number): void;
        /**
         * The JSON of a saved view.
         */
        savedView(): string;
        /**
         * Marks the nodes whose labels or paths hold a text, or else that it selects.
         */
        search(text: string): void;
        /**
         * Sets the theme. One that `is_chosen` overrules a background of the other kind.
         */
        setDark(is_dark: boolean, is_chosen: boolean): void;
        /**
         * To another layout, with the same focus.
         */
        setLayout(name: string): void;
        /**
         * To only the branch under a node. That of the root is the whole tree.
         */
        showBranch(top: number): void;
        /**
         * How many there are.
         */
        size(): number;
        /**
         * The node whose branch alone is shown, or else the root.
         */
        top(): number;
        /**
         * The figure that a page carries.
         */
        static unpack(bytes: Uint8Array | number[], ruler: any): Session;
        /**
         * The wheel has turned, positive away from the user.
         */
        wheel(notches: number): void;
    }

    /**
     * Nodes on their way to a [`Session`](crate::Session). They are known by their row, from 0.
     */
    export class TreeInput {
        free(): void;
        [Symbol.dispose](): void;
        /**
         * Adds a node, and gives its row.
         */
        add(parent: number | null | undefined, name: string): number;
        /**
         * No nodes.
         */
        constructor();
        /**
         * Gives a row an attribute.
         */
        setAttribute(row: number, name: string, value: string): void;
        /**
         * Gives a row its id.
         */
        setId(row: number, id: string): void;
        /**
         * Puts a row under another.
         */
        setParent(row: number, parent: number): void;
    }

    /**
     * The browser's tables of Unicode spare the module its own, which would be a fifteenth of it.
     */
    export function start(): void;

}
declare type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

declare interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_optionsinput_free: (a: number, b: number) => void;
    readonly __wbg_session_free: (a: number, b: number) => void;
    readonly __wbg_treeinput_free: (a: number, b: number) => void;
    readonly optionsinput_add: (a: number, b: number, c: number) => [number, number];
    readonly optionsinput_new: () => number;
    readonly session_address: (a: number) => [number, number, number, number];
    readonly session_advance: (a: number) => [number, number, number, number];
    readonly session_ancestors: (a: number, b: number, c: number, d: number) => [number, number, number, number];
    readonly session_animate: (a: number, b: number) => void;
    readonly session_blank: (a: any) => [number, number, number];
    readonly session_children: (a: number, b: number, c: number, d: number) => [number, number, number, number];
    readonly session_click: (a: number, b: number, c: number) => number;
    readonly session_command: (a: number, b: number) => void;
    readonly session_details: (a: number, b: number) => [number, number, number, number];
    readonly session_drag: (a: number, b: number, c: number) => void;
    readonly session_draw: (a: number, b: number, c: number) => number;
    readonly session_find: (a: number, b: number, c: number) => [number, number, number];
    readonly session_focus: (a: number) => number;
    readonly session_focusOn: (a: number, b: number) => number;
    readonly session_go: (a: number, b: number, c: number) => void;
    readonly session_grab: (a: number, b: number, c: number, d: number) => void;
    readonly session_hasLegends: (a: number) => number;
    readonly session_hover: (a: number, b: number, c: number) => void;
    readonly session_isAstray: (a: number) => number;
    readonly session_isDark: (a: number) => number;
    readonly session_isFolded: (a: number) => number;
    readonly session_isOnLegend: (a: number, b: number, c: number) => number;
    readonly session_layout: (a: number) => [number, number];
    readonly session_leave: (a: number) => void;
    readonly session_legendRowAt: (a: number, b: number, c: number) => [number, number];
    readonly session_legends: (a: number) => [number, number, number, number];
    readonly session_load: (a: number, b: number) => void;
    readonly session_mark: (a: number, b: number, c: number) => [number, number];
    readonly session_marked: (a: number) => [number, number];
    readonly session_markings: (a: number) => number;
    readonly session_matches: (a: number) => [number, number, number, number];
    readonly session_nodeAt: (a: number, b: number, c: number) => number;
    readonly session_paint: (a: number, b: any, c: number) => void;
    readonly session_picture: (a: number) => [number, number];
    readonly session_places: (a: number) => [number, number];
    readonly session_position: (a: number, b: number) => [number, number];
    readonly session_query: (a: number) => [number, number];
    readonly session_ranked: (a: number) => [number, number];
    readonly session_release: (a: number) => void;
    readonly session_renew: (a: number, b: number, c: number) => void;
    readonly session_resize: (a: number, b: number, c: number) => void;
    readonly session_savedView: (a: number) => [number, number, number, number];
    readonly session_search: (a: number, b: number, c: number) => void;
    readonly session_setDark: (a: number, b: number, c: number) => void;
    readonly session_setLayout: (a: number, b: number, c: number) => [number, number];
    readonly session_showBranch: (a: number, b: number) => [number, number];
    readonly session_size: (a: number) => number;
    readonly session_top: (a: number) => number;
    readonly session_unpack: (a: number, b: number, c: any) => [number, number, number];
    readonly session_wheel: (a: number, b: number) => void;
    readonly start: () => void;
    readonly treeinput_add: (a: number, b: number, c: number, d: number) => number;
    readonly treeinput_new: () => number;
    readonly treeinput_setAttribute: (a: number, b: number, c: number, d: number, e: number, f: number) => void;
    readonly treeinput_setId: (a: number, b: number, c: number, d: number) => void;
    readonly treeinput_setParent: (a: number, b: number, c: number) => void;
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __wbindgen_start: () => void;
}

declare type SyncInitInput = BufferSource | WebAssembly.Module;

declare namespace wasm_bindgen {
    /**
     * Instantiates the given `module`, which can either be bytes or
     * a precompiled `WebAssembly.Module`.
     *
     * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
     *
     * @returns {InitOutput}
     */
    export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;
}

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
declare function wasm_bindgen (module_or_path?: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;

export type Bindings = typeof wasm_bindgen;
export type Session = wasm_bindgen.Session;
export type TreeInput = wasm_bindgen.TreeInput;
export type OptionsInput = wasm_bindgen.OptionsInput;
export type Command = Parameters<Session["command"]>[0];
export const MODULE: string;
export function bindings(): Bindings;
