// Every change to a session goes through here, so that the picture and the controls follow it.

import type { Session } from "#bindings";
import { type Details, detailsOf } from "./nodes.js";
import { messageOf } from "./source.js";
import { Stage } from "./stage.js";
import type { Layout } from "./types.js";

/** What the controls can listen for, each with what it is told. */
interface Happenings {
  /** The reader is about to take a step that Back undoes, and has taken it. */
  stepping: undefined;
  stepped: undefined;
  /** The focus, the layout, the branch that is shown or the folding of the focus is new. */
  moved: undefined;
  /** The focus is new. */
  focused: Details;
  /** A picture has been painted, and whether another follows by itself. */
  drawn: boolean;
  /** The reader has chosen a node, and perhaps wants its link in a new tab. */
  activated: { node: Details; inNewTab: boolean };
  /** The reader should be told something. */
  notice: string;
  /** The session is of no more use. */
  failed: unknown;
}

type Listener<Name extends keyof Happenings> = (what: Happenings[Name]) => void;

export class Controller {
  readonly session: Session;
  readonly stage: Stage;
  /** It is aborted when the tree is taken down. */
  readonly signal: AbortSignal;
  #focus: Details;
  #layout: Layout;
  #isFolded: boolean;
  #top = 0;
  readonly #listeners: { [Name in keyof Happenings]: Listener<Name>[] } = {
    stepping: [],
    stepped: [],
    moved: [],
    focused: [],
    drawn: [],
    activated: [],
    notice: [],
    failed: [],
  };

  constructor(session: Session, signal: AbortSignal) {
    const drawn = (isMoving: boolean): void => {
      // A pointer that rests on a facet moves the focus between events.
      this.#catchUp();
      this.emit("drawn", isMoving);
    };
    this.session = session;
    this.signal = signal;
    this.stage = new Stage(session, { drawn, failed: (fault) => this.emit("failed", fault) }, signal);
    this.#focus = detailsOf(session, session.focus());
    this.#layout = session.layout() as Layout;
    this.#isFolded = session.isFolded();
  }

  get focus(): Details {
    return this.#focus;
  }

  get layout(): Layout {
    return this.#layout;
  }

  get isFolded(): boolean {
    return this.#isFolded;
  }

  /** The node whose branch alone is shown; 0 for the whole tree. */
  get top(): number {
    return this.#top;
  }

  /** Whether the focus has a branch that is less than what is shown. */
  get hasBranch(): boolean {
    return this.#focus.index !== this.#top && this.#focus.children > 0;
  }

  on<Name extends keyof Happenings>(name: Name, listener: Listener<Name>): void {
    this.#listeners[name].push(listener);
  }

  emit<Name extends keyof Happenings>(name: Name, what: Happenings[Name]): void {
    for (const listener of this.#listeners[name]) {
      if (!this.signal.aborted) listener(what);
    }
  }

  /** A change that Back undoes, such as a new focus. */
  step(change: (session: Session) => void): void {
    this.emit("stepping", undefined);
    this.adjust(change);
    this.emit("stepped", undefined);
  }

  /** A change that is part of the current step, such as a drag. One that is refused becomes a notice. */
  adjust(change: (session: Session) => void): void {
    try {
      change(this.session);
      this.#catchUp();
      this.stage.redraw();
    } catch (fault) {
      if (fault instanceof WebAssembly.RuntimeError) this.emit("failed", fault);
      else this.emit("notice", messageOf(fault));
    }
  }

  focusOn(node: number): void {
    this.step((session) => session.focusOn(node));
  }

  showBranch(): void {
    if (this.hasBranch) this.step((session) => session.showBranch(this.#focus.index));
  }

  showWhole(): void {
    if (this.#top !== 0) this.step((session) => session.showBranch(0));
  }

  setLayout(layout: string): void {
    this.step((session) => session.setLayout(layout));
  }

  activate(node: number, inNewTab: boolean): void {
    this.emit("activated", { node: detailsOf(this.session, node), inNewTab });
  }

  #catchUp(): void {
    const { session } = this;
    const [focus, layout, isFolded] = [session.focus(), session.layout() as Layout, session.isFolded()];
    const [isNew, top] = [focus !== this.#focus.index, session.top()];
    if (!isNew && layout === this.#layout && isFolded === this.#isFolded && top === this.#top) return;
    this.#top = top;
    this.#focus = detailsOf(session, focus);
    this.#layout = layout;
    this.#isFolded = isFolded;
    this.emit("moved", undefined);
    if (isNew) this.emit("focused", this.#focus);
  }
}
