import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Model, Subject } from "./model";
import type { Drive } from "./motion/drives";
import type { Linkage } from "./motion/linkage";
import { Mechanism } from "./motion/mechanism";
import { Player } from "./motion/player";
import { likelyTravel } from "./motion/travel";
import type { Finding, Kind } from "./report";
import { Review } from "./review/review";

export const modes = ["interfaces", "designations", "classes", "parts"] as const;
export type Mode = (typeof modes)[number];

/** The panel lists this many sliders at first, and as many more each time that it is asked to. */
export const slidersAtOnce = 20;

export interface Section {
  /** A review has the plane of its finding in place of one that is square to this axis. */
  axis: number;
  /** From 0 to 1 across the assembly. In a review, it is across the view of the fault, which lies at a half. */
  place: number;
  flipped: boolean;
}

const ownCut: Section = { axis: 0, place: 0.5, flipped: false };

/** All that the user has chosen. Every panel, and the 3D view, is a function of this and the model. */
export class State {
  readonly subject = signal<Subject | undefined>(undefined);
  readonly selection = computed(() => this.subject.value && this.model.extent(this.subject.value));
  readonly mode = signal<Mode>("interfaces");
  readonly kinds = signal<Record<Kind, boolean>>({ contact: true, interference: true, clearance: true });
  readonly query = signal("");
  readonly isolated = signal(false);
  readonly explosion = signal(0);
  readonly section = signal<Section | undefined>(undefined);
  readonly yIsUp = signal(false);
  readonly dark = signal(matchMedia("(prefers-color-scheme: dark)").matches);
  readonly largeGraph = signal(false);
  readonly showsImplied = signal(true);
  readonly player: Player;
  readonly mostSliders = signal(slidersAtOnce);

  readonly review: Review;
  readonly reviewing = signal(false);
  /** How the finding in view is shown. Outside a review there is none. */
  readonly framing = computed(() => (this.reviewing.value ? this.review.framing.value : undefined));
  /** The whole assembly is shown to find one's way in, so a review does not cut it. */
  readonly cut = computed(() => {
    const isOverview = this.reviewing.value && (!this.framing.value || this.review.scope.value === "assembly");
    return isOverview ? undefined : this.section.value;
  });
  readonly showsOwnCut = computed(() => this.reviewing.value && this.cut.value?.place === ownCut.place);

  /** The joint whose slider has the focus. */
  readonly handled = signal<number | undefined>(undefined);

  /** The first drives of the mechanism. Where there are too many to list at once, a selection narrows them to its own. */
  readonly sliders = computed(() => {
    const { mechanism } = this.player;
    const first = (linkages: Linkage[], most: number) => {
      const drives: Drive[] = [];
      for (const linkage of linkages) if (drives.length <= most) drives.push(...mechanism.drives(linkage));
      return { drives: drives.slice(0, most), more: drives.length > most };
    };
    const selection = first(mechanism.linkages, slidersAtOnce).more && this.selection.value;
    const classes = selection && new Set([...selection.components].map((id) => this.model.component(id).class));
    return first(classes ? mechanism.moving(classes) : mechanism.linkages, this.mostSliders.value);
  });

  /** Rises each time that the user asks to zoom to the selection. */
  readonly zooms = signal(0);

  /** Whether a text holds every word of the search. */
  readonly matches = computed(() => {
    const words = this.query.value.toLowerCase().split(/\s+/).filter(Boolean);
    return (text: () => string) => words.every((word) => text().toLowerCase().includes(word));
  });

  private hasMoved = false;
  private restore: (() => void) | undefined;

  constructor(readonly model: Model) {
    const { report, outline } = model.data;
    const mechanism = new Mechanism({
      ...report.kinematics,
      freedoms: outline.joints,
      tolerance: report.tolerance,
      volume: model.classVolume,
      travel: (slide) => likelyTravel(model, slide),
    });
    this.player = new Player(mechanism);
    this.review = new Review(model);
    if (report.findings.length) this.enterReview();
    // Each finding starts from its own plane, wherever that of the last one was moved to.
    effect(() => {
      if (!this.framing.value) return;
      untracked(() => {
        this.section.value &&= ownCut;
      });
    });
  }

  /** Findings are those of the drawn position, so a review sets aside whatever moves the parts. */
  enterReview(finding?: Finding) {
    batch(() => {
      this.review.show(finding);
      if (this.reviewing.value) return;
      const [isolated, section, explosion] = [this.isolated.value, this.section.value, this.explosion.value];
      this.restore = () => this.setView(isolated, section, explosion);
      this.player.pause();
      this.setView(true, ownCut, 0);
      this.reviewing.value = true;
    });
  }

  leaveReview() {
    batch(() => {
      if (this.reviewing.value) this.restore?.();
      this.reviewing.value = false;
    });
  }

  select = (subject?: Subject) => {
    this.subject.value = subject;
    if (subject?.type === "class" || subject?.type === "joint") this.mode.value = "classes";
  };

  /** Selects from a list. What is assumed or implied has little to show for itself in the view, so the view goes to it. */
  choose = (subject?: Subject) => {
    const wasReviewing = this.reviewing.value;
    this.leaveReview();
    this.select(subject);
    const assumed = subject?.type === "joint" && this.model.joints[subject.id]?.assumed;
    if (wasReviewing || assumed || subject?.type === "link" || subject?.type === "implied") this.zoom();
  };

  move(drive: Drive, place: number) {
    this.showMotion();
    this.player.set(drive, place);
  }

  /** Starts all the sliders that are listed, or stops whatever is playing. */
  play = () => {
    if (this.player.playing.value.size) return this.player.pause();
    if (this.sliders.value.drives.length) this.showMotion();
    this.player.toggle(this.sliders.value.drives);
  };

  playOne(drive: Drive) {
    this.showMotion();
    this.player.toggle([drive]);
  }

  isSubject = ({ type, id }: Subject) => this.subject.value?.type === type && this.subject.value.id === id;

  zoom = () => {
    this.zooms.value++;
  };

  toggleSection = () => {
    const usual = this.reviewing.value ? ownCut : { axis: this.yIsUp.value ? 2 : 1, place: 0.5, flipped: !this.yIsUp.value };
    this.section.value = this.section.value ? undefined : usual;
  };

  private setView(isolated: boolean, section: Section | undefined, explosion: number) {
    [this.isolated.value, this.section.value, this.explosion.value] = [isolated, section, explosion];
  }

  /** Ghosts are hard to follow, so the first move makes them solid. After that the colouring is the user's choice. */
  private showMotion() {
    if (!this.hasMoved && this.mode.value === "interfaces") this.mode.value = "classes";
    this.hasMoved = true;
  }
}

export const StateContext = createContext<State | undefined>(undefined);

export function useViewer(): State {
  const state = useContext(StateContext);
  if (!state) throw new Error("A panel is used outside the viewer.");
  return state;
}

export function toggle(flag: { value: boolean }) {
  flag.value = !flag.value;
}
