import type { z } from 'zod'
import type { Choice } from '../decision'
import type { Words } from '../words'

/** All that the wallet knows about one kind of permission. */
export interface Kind<Scope> {
  /** An app has at most one, so its section is an entry rather than a list of them. */
  single?: true
  /** As a manifest writes it. */
  toEntry(scope: Scope): object
  covers(held: Scope, wanted: Scope): boolean
  /** Where the user can allow less than was asked. Nothing is left when it returns nothing. */
  narrow?(scope: Scope, choice: Choice): Scope | undefined
  /** Where a part can be held: the parts of `asked` that `held` gives, and the rest. */
  split?(asked: Scope, held: Scope[]): { granted: Scope[]; denied: Scope[] }
  /** `endsAt` is when the grant ends, once there is one. */
  words(scope: Scope, now: number, endsAt?: number): Words
}

/** One of BRC-73's, which has a section in `groupPermissions`. */
export interface GroupKind<Scope> extends Kind<Scope> {
  section: string
  /**
   * Reads an entry of the section. `identityKey` is the persona's, where there is one. What it and
   * its fields `describe` is shown in editors, and as the remedy for a faulty entry.
   */
  entry(identityKey?: string): z.ZodType<Scope>
}
