/** What the worker shows of personas and their facts. */
import type { Fact } from '../facts/book'
import type { DataRequest } from '../facts/data-requests'
import type { App } from '../permissions/app'
import type { Persona } from '../personas/persona'

export interface PersonasView {
  /** `apps` counts those connected on this network. */
  personas: (Persona & { identityKey: string; apps: number })[]
  /** After a restore, while other personas' coins are looked for. */
  search?: { done: number; total: number }
}

export type DataRequestView = Pick<
  DataRequest,
  'app' | 'persona' | 'network' | 'madeAt' | 'status' | 'triedAt' | 'dueAt' | 'reason'
> & { id: string; action: 'update' | 'delete' }

/** An app that may see a value. */
export interface Follower {
  app: App
  network: string
  /** It has been given the claim, takes requests and is neither blocked nor suspended: an edit will be sent to it. */
  isTold: boolean
  /** The latest update that was made for it, if that is about this value. */
  request?: DataRequestView
}

export interface FactView extends Fact {
  followers: Follower[]
}
