import { z } from 'zod'
import type { Secret } from '../../keys/secret'
import type { BackupStatus, Imported } from '../recovery-views'
import { newPassword, nothing } from '../schemas'

/** How far an account had come: the time, and the engine's newest output and certificate. */
const mark = z.object({ at: z.number(), outputId: z.int(), certificateId: z.int() })
const accountMark = z.object({ persona: z.int(), network: z.string(), mark })
/** `personal` has a digest of each fact, persona and grant. */
const marks = z.object({ accounts: z.array(accountMark), personal: z.array(z.string()) })
export type Mark = z.output<typeof mark>
export type Marks = z.output<typeof marks>

/** Without `filePassword`, the wallet's own protects the file. */
const fileToMake = z.object({ password: z.string(), filePassword: newPassword.optional() })
/** The ticket names a file in the handover store. */
const fileToOpen = z.object({ ticket: z.string(), password: z.string() })

export const recoveryCommands = {
  backupStatus: nothing,
  dismissReminder: nothing,
  makeBackup: fileToMake,
  /** The user says that the file is saved. The page cannot tell. */
  noteBackup: z.object({ marks }),
  /** The file's password becomes the wallet's. */
  restoreBackup: fileToOpen,
  exportAccount: fileToMake,
  importAccount: fileToOpen,
  showSecret: z.object({ password: z.string() }),
  changePassword: z.object({ old: z.string(), password: newPassword }),
  erase: nothing,
}

export interface RecoveryResults {
  backupStatus: BackupStatus
  makeBackup: { ticket: string; marks: Marks }
  exportAccount: { ticket: string }
  importAccount: Imported
  showSecret: Secret
}
