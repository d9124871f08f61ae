// Every change to a session goes through here, so that the picture and the controls follow it.

import type { Session } from "#bindings";
import type { Arrival, Journeys } from "./journeys.js";
import { type Details, detailsOf } from "./nodes.js";
import { messageOf } from "./source.js";
import { Stage } from "./stage.js";
import type { Layout } from "./types.js";

/** What the controls can listen for, each with what it is told. */
interface Happenings {
  /** The reader is about to take a step that Back undoes, and has taken it. */
  stepping: undefined;
  stepped: undefined;
  /** The focus, the layout, the branch that is shown, the folding of the focus or the data is new. */
  moved: undefined;
  /** The focus is another node. */
  focused: Details;
  /** A search or the script has changed which nodes are marked. */
  marked: undefined;
  /** The reader has chosen to go to the focus, and should be told of it. */
  arrived: undefined;
  /** The data or the options are new, and nodes may have other numbers. */
  renewed: undefined;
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
  readonly #journeys: Journeys;
  #focus: Details;
  #layout: Layout;
  #isFolded: boolean;
  #top: number;
  #markings: number;
  /** How often the nodes have been renewed. */
  #renewals = 0;
  readonly #listeners: { [Name in keyof Happenings]: Listener<Name>[] } = {
    stepping: [],
    stepped: [],
    moved: [],
    focused: [],
    marked: [],
    arrived: [],
    renewed: [],
    drawn: [],
    activated: [],
    notice: [],
    failed: [],
  };

  constructor(session: Session, journeys: Journeys, signal: AbortSignal) {
    const drawn = (isMoving: boolean): void => {
      // A pointer that rests on a facet moves the focus between events.
      this.#catchUp();
      this.emit("drawn", isMoving);
    };
    this.session = session;
    this.signal = signal;
    this.#journeys = journeys;
    this.#top = session.top();
    this.#markings = session.markings();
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

  /** Whether a change is still being made ready. */
  get isBusy(): boolean {
    return this.#journeys.isBusy;
  }

  get idle(): Promise<unknown> {
    return this.#journeys.idle;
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
      this.#refuse(fault);
    }
  }

  /** A change that may take long. `then` is called when it shows. */
  travel(setOut: (session: Session) => void, then: () => void): Promise<void> {
    const arrive = ({ warnings }: Arrival): void => {
      this.adjust(() => warnings.length > 0 && this.emit("notice", warnings.join("; ")));
      then();
    };
    return this.#journeys.take({ setOut, arrive }).catch((fault: unknown) => this.#refuse(fault));
  }

  /** Follows the session into new data or options. `isKept` says whether the focus is the same node. */
  renew(isKept: boolean): void {
    this.#renewals += 1;
    this.#take();
    this.stage.redraw();
    this.emit("renewed", undefined);
    this.emit("moved", undefined);
    if (!isKept) this.emit("focused", this.#focus);
  }

  /** A node outside the branch that is shown brings the whole tree back. */
  focusOn(node: number): void {
    const renewals = this.#renewals;
    let hasSetOut = false;
    this.step((session) => (hasSetOut = session.focusOn(node)));
    if (hasSetOut) return this.emit("arrived", undefined);
    this.#travelAsStep(
      (session) => session.showBranch(0),
      () => {
        if (renewals === this.#renewals) this.adjust((session) => session.focusOn(node));
        this.emit("arrived", undefined);
      },
    );
  }

  fold(): void {
    this.step((session) => session.command("fold"));
  }

  showBranch(): void {
    if (this.hasBranch) this.#travelAsStep((session) => session.showBranch(this.#focus.index));
  }

  showWhole(): void {
    if (this.#top !== 0) this.#travelAsStep((session) => session.showBranch(0));
  }

  setLayout(layout: string): void {
    if (layout !== this.#layout || this.isBusy) this.#travelAsStep((session) => session.setLayout(layout));
  }

  activate(node: number, inNewTab: boolean): void {
    this.emit("activated", { node: detailsOf(this.session, node), inNewTab });
  }

  #travelAsStep(setOut: (session: Session) => void, then?: () => void): void {
    this.emit("stepping", undefined);
    void this.travel(setOut, () => {
      then?.();
      this.emit("stepped", undefined);
    });
  }

  #refuse(fault: unknown): void {
    if (fault instanceof WebAssembly.RuntimeError) this.emit("failed", fault);
    else this.emit("notice", messageOf(fault));
  }

  #catchUp(): void {
    const { session } = this;
    if (session.markings() !== this.#markings) {
      this.#markings = session.markings();
      this.emit("marked", undefined);
    }
    const isNew = session.focus() !== this.#focus.index;
    const isSame = session.layout() === this.#layout && session.isFolded() === this.#isFolded;
    if (!isNew && isSame && session.top() === this.#top) return;
    this.#take();
    this.emit("moved", undefined);
    if (isNew) this.emit("focused", this.#focus);
  }

  #take(): void {
    const { session } = this;
    this.#top = session.top();
    this.#focus = detailsOf(session, session.focus());
    this.#layout = session.layout() as Layout;
    this.#isFolded = session.isFolded();
  }
}
