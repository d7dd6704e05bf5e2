import type { AcquireCertificateArgs, AcquireCertificateResult } from '@bsv/sdk'
import { z } from 'zod'
import { CodedError, denied, invalid, messageOf } from '../messages/errors'
import { MAX_CERTIFICATE_FIELDS } from '../messages/limits'
import type { MethodName } from '../messages/methods'
import { isLoopback, isTrustworthy, parseUrl } from '../messages/origins'
import { plainText } from '../messages/plain-text'
import { base64, hex, outpoint, publicKey } from '../messages/schemas'
import { protocolNeed } from '../permissions/kinds/protocol'
import { ACQUISITION_PREFIX } from '../permissions/kinds/protocol-names'
import { fieldName } from '../permissions/names'
import type { Need } from '../permissions/scope'
import { findReceipt } from '../store/receipts'
import { overriding } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { type Application, applyForCertificate } from '../wallet/issuance'
import type { TableCertificateX, Wallet } from '../wallet/toolbox'
import { needWith, type Privilege, privilege, withoutPrivilege } from './arguments'
import { commitTask } from './commit-task'
import { type Context, method, nestedCallId, storedResult } from './method'
import { chargeCertificate } from './stored-bytes'

const common = {
  ...privilege,
  type: base64,
  certifier: publicKey,
  fields: z
    .record(fieldName, z.string())
    .refine(
      (fields) =>
        Object.keys(fields).length > 0 && Object.keys(fields).length <= MAX_CERTIFICATE_FIELDS,
      `must have 1 to ${MAX_CERTIFICATE_FIELDS} fields`,
    ),
}

const acquireArgs = z.discriminatedUnion('acquisitionProtocol', [
  z.object({
    ...common,
    acquisitionProtocol: z.literal('direct'),
    serialNumber: base64,
    revocationOutpoint: outpoint,
    signature: hex,
    keyringRevealer: z.union([z.literal('certifier'), publicKey]),
    keyringForSubject: z.record(fieldName, base64),
  }),
  z.object({
    ...common,
    acquisitionProtocol: z.literal('issuance'),
    certifierUrl: z
      .string()
      .max(2000)
      .transform((url) => url.trim().replace(/\/$/, '')),
  }),
])

/** A verified certificate that is not stored yet. */
interface Acquired {
  result: AcquireCertificateResult
  row?: TableCertificateX
}

/** The wallet must not be a public site's way to the servers on the user's own computer. */
function checkCertifierUrl(certifierUrl: string, { app }: Context): void {
  const url = parseUrl(certifierUrl)
  // The request is signed as the user, so the app must not choose more of it than the prefix.
  if (/[?#]/.test(certifierUrl) || url?.username || url?.password) {
    throw invalid('certifierUrl', 'must have no query, fragment, user name or password')
  }
  const allowed = url && isTrustworthy(url) && (!isLoopback(url) || isLoopback(new URL(app.origin)))
  if (!allowed)
    throw invalid('certifierUrl', 'must be https, or on localhost for an app on localhost')
}

async function verify(wallet: Wallet, args: AcquireCertificateArgs): Promise<Acquired> {
  let row: TableCertificateX | undefined
  const storage = {
    insertCertificate: async (verified: TableCertificateX) => void (row = verified),
  }
  const result = await overriding(wallet, { storage }).acquireCertificate(args)
  return { result, row }
}

async function wasPaid({ account, callId }: Context): Promise<boolean> {
  return (await findReceipt(account.records, nestedCallId(callId, 'createAction'))) !== undefined
}

function acquisitionNeeds(args: Privilege & { type: string }): Need[] {
  return [needWith(args, protocolNeed([1, `${ACQUISITION_PREFIX}${args.type}`]))]
}

/** `AuthFetch` pays and shows certificates by itself. Here it does so as the app. */
async function issue(
  wallet: Wallet,
  args: Application & Privilege,
  context: Context,
): Promise<Acquired> {
  if (await wasPaid(context)) {
    const message = 'The certifier was paid, but the wallet was interrupted before its answer.'
    throw new CodedError('ERR_OUTCOME_UNKNOWN', message)
  }
  return new Promise((resolve, reject) => {
    let ended = false
    let payments = 0
    let paid: { txid: string } | undefined
    // `AuthFetch` would swallow a refusal and go on, or try again. So it never hears of one.
    const end = (error: unknown): Promise<never> => {
      ended = true
      reject(error instanceof Error ? Object.assign(error, paid) : error)
      return new Promise(() => {})
    }
    const asApp = (name: MethodName) => (nested: object) =>
      ended
        ? end(denied('The call has ended.'))
        : context.callAsApp(name, { ...nested, privileged: args.privileged }).catch(end)
    const guarded = overriding(wallet, {
      listCertificates: asApp('listCertificates'),
      proveCertificate: asApp('proveCertificate'),
      createAction: (payment: object) =>
        payments++ === 0
          ? asApp('createAction')(payment).then((result) => {
              paid = z.object({ txid: z.string() }).parse(result)
              return result
            })
          : end(denied('The certifier was paid, and asked to be paid a second time.')),
    })
    applyForCertificate(guarded, args, context.account.fetch)
      .then((signed) => verify(wallet, signed))
      .then(resolve, (error: unknown) => {
        const when = payments > 0 ? ' after it was paid' : ''
        const message = `The certifier failed${when}: ${plainText(messageOf(error))}`
        void end(new CodedError('ERR_CERTIFIER_FAILED', message))
      })
  })
}

export const acquireCertificate = method({
  args: acquireArgs,
  needs(args, context) {
    if (args.acquisitionProtocol === 'issuance') checkCertifierUrl(args.certifierUrl, context)
    return acquisitionNeeds(args)
  },
  async perform(args, context) {
    const keys = engineSide(context.account).keys(args.privileged)
    const acquired = await (args.acquisitionProtocol === 'direct'
      ? verify(keys, withoutPrivilege(args))
      : issue(keys, args, context))
    const { account, callId } = context
    const { result, row } = acquired
    if (row === undefined) return result
    const task = { type: 'store certificate', row } as const
    if (!(await wasPaid(context)))
      return context.withEngine(async (engine) => {
        await chargeCertificate(engine, row, context)
        return commitTask(engine, context, task, result)
      })
    // What the user has paid for is theirs, even if the page, its grant or the unlock has gone.
    const side = engineSide(account)
    const keep = (): Promise<void> => account.records.write(side.journal.write(callId, task))
    await keep().catch(keep)
    side.mustRecover = true
    await account.records.write(context.receipt(result))
    await account.finishStoredWork()
    return result
  },
  resume: storedResult,
})
