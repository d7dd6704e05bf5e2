import { PASSWORD } from '../../kit/playwright/wallet-tab'
import { manifestOf, payment } from './support/calls'
import { measure } from './support/first-screen'
import { expect, test } from './support/fixtures'

const MANIFEST = manifestOf({
  spendingAuthorization: { amount: 100_000 },
  basketAccess: [{ basket: 'tickets' }],
  protocolPermissions: [{ protocolID: [1, 'identity key retrieval'] }],
})

test('after a restore, one prompt shows what an app held and what it has spent, and “Allow” resumes it', async ({
  wallet,
  openApp,
  launch,
}, info) => {
  const app = await openApp({ manifest: MANIFEST })
  await wallet.answering(app.result('waitForAuthentication'), (prompt) => prompt.allow())
  await app.result('createAction', payment(60_000, { acceptDelayedBroadcast: false }))
  await wallet.page.bringToFront()
  await wallet.page.goto(`${wallet.address}#/backup`)
  await wallet.button('Make a backup').click()
  await wallet.field('Current password').fill(PASSWORD)
  const started = wallet.page.waitForEvent('download')
  await wallet.button('Download').click()
  const file = info.outputPath('backup.keyward')
  await (await started).saveAs(file)
  await wallet.close()

  const fresh = await launch()
  await fresh.button('Open a backup file').click()
  await fresh.field('File').setInputFiles(file)
  await fresh.field('File password').fill(PASSWORD)
  await fresh.button('Open backup').click()
  await expect(fresh.balanceStatus).toContainText('939,9')

  const again = await fresh.visit(app.site.origin)
  const paying = again.result('createAction', payment(1000))
  const prompt = await fresh.firstScreen()
  await expect(prompt.page.getByRole('main')).toContainText('connected when your backup was made')
  const { text, scrolling, hiddenCheckboxes } = await measure(prompt.page)
  expect({ scrolling, hiddenCheckboxes }).toEqual({ scrolling: [], hiddenCheckboxes: 0 })
  expect(text).toMatch(
    /100,000 satoshis each month.*so far counts: 60,0.*pays 1,0\d\d.*own records/s,
  )
  await prompt.allow()
  expect(await paying).toHaveProperty('txid')
  await fresh.withoutPrompt(again.result('listOutputs', { basket: 'tickets' }))
})
