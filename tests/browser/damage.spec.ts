import { allowing, PAID } from './shared-wallet'
import { manifestOf, payment } from './support/calls'
import { expect, test } from './support/fixtures'

const manifest = manifestOf({ spendingAuthorization: { amount: 50_000 } })

function flipBitIn(keyward, table: string) {
  return keyward.page.evaluate(async (name) => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
    const database = await result(indexedDB.open('keyward'))
    const store = database.transaction('records', 'readwrite').objectStore('records')
    const cursor = await result(store.openCursor(IDBKeyRange.bound([name], [name, []])))
    new Uint8Array(cursor.value.ciphertext)[0] ^= 1
    await result(cursor.update(cursor.value))
    database.close()
  }, table)
}

test('damage is told on screen, with a way to back up, and the wallet works on', async ({
  emptyWallet: keyward,
  openApp,
}) => {
  const balance = await keyward.getTestCoins()
  const app = await openApp({ manifest })
  await allowing(
    keyward,
    app.call('createAction', { ...payment(3000), options: { signAndProcess: false } }),
  )
  await flipBitIn(keyward, 'open actions')
  await flipBitIn(keyward, 'connections')
  await keyward.stopWorker()
  await keyward.page.reload()
  await keyward.open('Apps')

  const notice = keyward.page.getByRole('region', { name: 'Damaged data' })
  await expect(notice).toContainText('An app’s permissions were lost.')
  expect(await keyward.balance()).toBe(balance)
  await expect(notice).toContainText('An unfinished payment was lost.')
  await notice.getByRole('button', { name: 'Back up now' }).click()
  await expect(keyward.field('Current password')).toBeVisible()
  await notice.getByRole('button', { name: 'Dismiss' }).click()
  await expect(notice).toBeHidden()
})

test('writes wait for the disk, and databases that are closed are opened again', async ({
  emptyWallet: keyward,
  openApp,
}) => {
  await keyward.getTestCoins()
  const app = await openApp({ manifest })
  await keyward.worker().evaluate(() => {
    // oxlint-disable-next-line typescript/unbound-method -- it is applied to each database below
    const open = IDBDatabase.prototype.transaction
    globalThis.writes = []
    IDBDatabase.prototype.transaction = function (...args) {
      const transaction = open.apply(this, args)
      if (transaction.mode === 'readwrite') globalThis.writes.push(transaction)
      return transaction
    }
  })
  expect(await allowing(keyward, app.call('createAction', payment(1000)))).toMatchObject(PAID)
  const kinds = await keyward.worker().evaluate(() => {
    for (const { db } of globalThis.writes) db.close()
    return globalThis.writes.map(({ db, durability }) => `${db.name} ${durability}`)
  })
  expect(new Set(kinds)).toEqual(new Set(['keyward strict', 'keyward-engine-0-local strict']))
  expect(await keyward.withoutPrompt(app.call('createAction', payment(1000)))).toMatchObject(PAID)
})
