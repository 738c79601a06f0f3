import { detailed as dialect } from '../dialects/details.js';
import { challengeState, clearAnswer, redrawPictures, type ChallengeState } from '../markup/challenge.js';
import { Renewal } from '../markup/renewal.js';

/** Shorter values are flags and times, not tokens. */
const SHORTEST_TOKEN = 16;

/** Keeps a form as new as the server's last copy of it. */
export class FormKeeper {
  /** A copy has shown that printing the form changes nothing that the reader sees. */
  #isSteady = false;
  #scriptedTokens: string[] = [];

  constructor(readonly form: HTMLFormElement) {}

  get challenge(): ChallengeState {
    return this.#isSteady ? 'none' : challengeState(this.form, dialect);
  }

  /** The tokens that a script has put into the form, and that no copy renews. */
  get scriptedTokens(): string[] {
    return this.#scriptedTokens;
  }

  /** Takes over a token together with its picture or question. `afterAttempt`, the old ones are spent. */
  renew(copy: HTMLFormElement, afterAttempt: boolean): void {
    const renewal = new Renewal(copy, this.form, dialect);
    const mayHaveChallenge = challengeState(this.form, dialect) !== 'none';
    renewal.apply();
    const redrawn = afterAttempt && mayHaveChallenge ? redrawPictures(this.form) : [];
    const changed = [...renewal.changed, ...redrawn];
    for (const question of changed) clearAnswer(this.form, question, dialect);
    this.#isSteady = changed.length === 0 && !this.form.querySelector('img');
    this.#scriptedTokens = renewal.scriptedValues.filter((value) => value.length >= SHORTEST_TOKEN);
  }
}
