// The part in 3D, with its lists, its legend and what is picked. It holds the graphics card's memory only while on the page.
import { make } from './dom.js';
import { highlight, ROLES } from './highlights.js';
import { legendOf } from './legend.js';
import { facesOf } from './part-data.js';
import { adviceList, choiceButtons } from './part-lists.js';
import { pickCard } from './pick-card.js';
import { bearingToward, spotNear } from './picking.js';
import { Stage } from './stage.js';

/** @typedef {import('./part-data.js').Part} Part */
/** @typedef {import('./highlights.js').Choice} Choice */

export class PartView extends HTMLElement {
  /** @type {(choice: Choice) => void} Hears of each choice. */
  onChoice = () => undefined;

  #stage = new Stage((picked) => this.#pick(picked));
  #lists = make('div', { className: 'lists' });
  #legend = make('div', { className: 'legend' });
  #card = make('div', { className: 'pick', role: 'status', hidden: true });

  /** @type {Map<Choice, HTMLElement>} */
  #buttons = new Map();

  /** @type {{part: Part, highlights: import('./highlights.js').Highlights} | null} */
  #shown = null;

  connectedCallback() {
    this.#stage.open();
  }

  disconnectedCallback() {
    this.#stage.close();
  }

  /**
   * A part that did not pass begins with its gravest characteristic.
   * @param {Part} part
   */
  show(part) {
    if (!this.#shown) {
      const picture = make('div', { className: 'stage' }, this.#stage.picture, this.#stage.buttons, this.#card, this.#legend);
      this.append(this.#lists, picture);
    }
    const hasChoices = part.kind === 'result' || (part.kind === 'plan' && part.unjudged.length > 0);
    this.#buttons = hasChoices ? choiceButtons(part, (choice) => this.choose(choice)) : new Map();
    const advice = part.kind === 'result' && part.advice.length > 0
      ? adviceList(part, (place) => this.#stage.turnTo(bearingToward(part, place, true)))
      : '';
    const choices = make('div', { className: 'entries choices', ariaLabel: 'Characteristics' }, ...this.#buttons.values());
    this.#lists.replaceChildren(advice, choices);
    this.#lists.hidden = !hasChoices;
    const [gravest] = part.characteristics;
    this.#choose(part, gravest && gravest.verdict !== 'pass' ? { characteristic: gravest } : {});
  }

  /** @param {Choice} choice */
  choose(choice) {
    if (this.#shown) this.#choose(this.#shown.part, choice);
  }

  /** @type {(part: Part, choice: Choice) => void} */
  #choose(part, choice) {
    const { characteristic, unjudged } = choice;
    const highlights = highlight(part, choice);
    this.#shown = { part, highlights };
    this.#pick(null);
    this.#legend.replaceChildren(...legendOf(part, highlights, characteristic));
    for (const [offered, button] of this.#buttons) {
      const isChosen = offered.characteristic === characteristic && offered.unjudged === unjudged;
      button.ariaPressed = String(isChosen);
      if (isChosen) reveal(button);
    }

    // A good part is not shown upside down for the sake of its worst place.
    const worst = highlights.labels.find((label) => label.isRinged);
    const isGood = !characteristic && worst?.style === 'worst';
    if (worst) this.#stage.suggest(bearingToward(part, spotNear(part, worst.at, highlights.shares), !isGood));
    this.onChoice(choice);
  }

  /** @param {import('./picking.js').Picked | null} picked */
  #pick(picked) {
    if (!this.#shown) return;
    const { part, highlights } = this.#shown;
    this.#card.hidden = !picked;
    const lit = [...highlights.lit];
    if (picked) {
      const close = make('button', { className: 'dismiss', ariaLabel: 'Close', onclick: () => this.#pick(null) }, '×');
      this.#card.replaceChildren(close, ...pickCard(part, picked, (characteristic) => this.choose({ characteristic })));
    }
    if (picked?.face !== undefined) {
      lit.push({ role: ROLES.picked, faces: picked.feature < 0 ? [picked.face] : facesOf(part, [picked.feature]) });
    }
    this.#stage.show(part, { ...highlights, lit }, picked ?? undefined);
  }
}

/**
 * Scrolls a button's list to it, and leaves the page where it is.
 * @param {HTMLElement} button
 */
function reveal(button) {
  const list = /** @type {HTMLElement} */ (button.parentElement);
  const inner = button.getBoundingClientRect();
  const outer = list.getBoundingClientRect();
  list.scrollBy(
    Math.min(0, inner.left - outer.left) || Math.max(0, inner.right - outer.right),
    Math.min(0, inner.top - outer.top) || Math.max(0, inner.bottom - outer.bottom));
}

customElements.define('part-view', PartView);
