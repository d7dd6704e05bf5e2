import { z } from 'zod'
import { claimName as claim, factSource } from '../../facts/schemas'
import { appSchema } from '../../permissions/app'
import type { FactView } from '../persona-views'
import { personaIndex as persona } from '../schemas'

const request = z.object({ id: z.string() })

export const factCommands = {
  facts: z.object({ persona }),
  addFact: z.object({ persona, claim, value: z.unknown() }),
  /** The apps that see the value get the new one. */
  editFact: z.object({ persona, factId: z.string(), value: z.unknown() }),
  /** The apps that see the value lose that grant, and are asked to delete it. */
  removeFact: z.object({ persona, factId: z.string() }),
  /** Changes which value an app sees, of a claim that it has been granted. */
  shareFact: z.object({ app: appSchema, claim, source: factSource }),
  /** Resolves after the attempt. */
  retryDataRequest: request,
  /** Stops trying. A request to delete also leaves the screen. */
  forgetDataRequest: request,
}

export interface FactResults {
  facts: FactView[]
}
