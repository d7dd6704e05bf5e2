import { onTestFinished } from 'vitest'
import { CoinKeys } from '../../../src/coins/coin-keys'

const scripts = new Map()

/**
 * For a test that searches for coins again and again: each script is derived by the real code, but
 * only once. A key's ID comes from its wallet's secret, so it names one script.
 */
export function rememberCoinScripts() {
  // oxlint-disable-next-line typescript/unbound-method -- it is applied to each instance below
  const derive = CoinKeys.prototype.lockingScript
  CoinKeys.prototype.lockingScript = function (key) {
    const id = JSON.stringify(key.keyId)
    if (!scripts.has(id)) scripts.set(id, derive.call(this, key))
    return scripts.get(id)
  }
  onTestFinished(() => void (CoinKeys.prototype.lockingScript = derive))
}
