import { z } from 'zod'
import { invalid } from '../messages/errors'
import { base64, outpoint, publicKey } from '../messages/schemas'
import { basketNeed } from '../permissions/kinds/basket'
import { protocolNeed } from '../permissions/kinds/protocol'
import { RELINQUISHMENT_PREFIX } from '../permissions/kinds/protocol-names'
import { basketName } from '../permissions/names'
import { findOutput } from '../wallet/rows'
import { commitTask } from './commit-task'
import { method, storedResult } from './method'

const RELINQUISHED = { relinquished: true }

export const relinquishOutput = method({
  args: z.object({ basket: basketName, output: outpoint }),
  needs: ({ basket }) => [basketNeed(basket)],
  perform: ({ basket, output }, context) =>
    context.withEngine(async (engine) => {
      const held = await findOutput(engine, output)
      if (held?.basket !== basket) throw invalid('output', 'is not in that basket')
      const { outputId } = held.output
      return commitTask(engine, context, { type: 'relinquish output', outputId }, RELINQUISHED)
    }),
  resume: storedResult,
})

export const relinquishCertificate = method({
  args: z.object({ type: base64, serialNumber: base64, certifier: publicKey }),
  needs: ({ type }) => [protocolNeed([1, `${RELINQUISHMENT_PREFIX}${type}`])],
  perform: (args, context) =>
    context.withEngine(async (engine) => {
      const [held] = await engine.storage.findCertificates({
        partial: { ...args, isDeleted: false },
      })
      if (held === undefined)
        throw invalid('serialNumber', 'matches no certificate that the wallet holds')
      const task = { type: 'relinquish certificate', certificateId: held.certificateId } as const
      return commitTask(engine, context, task, RELINQUISHED)
    }),
  resume: storedResult,
})
