import type { DetailedHTMLProps, HTMLAttributes } from "react";
import type { HypTree, HypTreeEventMap, Layout, Options, Theme, TreeData } from "./hyp-tree.js";
/** React 19 sets these as properties, and listens to an event under `on` and its name. */
export interface HypTreeProps extends DetailedHTMLProps<HTMLAttributes<HypTree>, HypTree> {
    data?: TreeData;
    options?: Options;
    src?: string;
    layout?: Layout;
    theme?: Theme | null;
    controls?: "none";
    page?: boolean;
    onfocuschange?: (event: HypTreeEventMap["focuschange"]) => void;
    onmarkchange?: (event: HypTreeEventMap["markchange"]) => void;
    onactivate?: (event: HypTreeEventMap["activate"]) => void;
}
declare module "react" {
    namespace JSX {
        interface IntrinsicElements {
            "hyp-tree": HypTreeProps;
        }
    }
}
