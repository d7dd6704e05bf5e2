import { z } from 'zod'
import { networkSettings } from '../network/settings'
import { walletDocument } from './document'

/** What is inside a backup of version 1. A later release may accept more, and never less. */
export const backupContents = z.object({
  createdAt: z.number(),
  /** It opens the activity record's rows, and app IDs were blinded with it. */
  dataKey: z.base64().length(44),
  preferences: z.looseObject({ network: networkSettings }),
  /** Each value is the record's own JSON. */
  records: z.array(
    z.object({ key: z.tuple([z.string()], z.union([z.string(), z.number()])), value: z.string() }),
  ),
  activity: z.array(
    z.object({
      number: z.number(),
      nonce: z.base64(),
      ciphertext: z.base64(),
      tags: z.array(z.string()),
    }),
  ),
  accounts: z.array(
    z.object({ persona: z.int().nonnegative(), network: z.string(), document: walletDocument }),
  ),
})

export type BackupContents = z.output<typeof backupContents>
