import { randomUUID } from 'node:crypto'
import puppeteer from 'puppeteer-core'
import { listen } from '../../../demo/server/listen'
import { ensureFirefox } from '../../../scripts/driver/ensure-firefox'
import { GECKO_ID } from '../../../scripts/firefox-manifest'

/** Every name is 127.0.0.1, and all but loopback and `*.test` go to a proxy that refuses them. */
function loopbackOnly(proxyPort: number) {
  return {
    'network.dns.forceResolve': '127.0.0.1',
    'network.trr.mode': 5,
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': proxyPort,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': proxyPort,
    'network.proxy.no_proxies_on': '.test',
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
    // A request that a test fails to intercept must not reach a desktop wallet on this computer.
    'network.socket.forcePort': [3321, 2121, 3301].map((port) => `${port}=${proxyPort}`).join(';'),
  }
}

/** Playwright cannot put an extension into Firefox, so Puppeteer drives it. */
export async function launchFirefox(extension: string, downloads: string) {
  const proxy = await listen((_, response) => response.writeHead(403).end())
  const uuid = randomUUID()
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: ensureFirefox(),
    defaultViewport: null,
    // To open the wallet's pages, and to do what a user does in Firefox's own interface.
    args: ['--remote-allow-system-access'],
    extraPrefsFirefox: {
      ...loopbackOnly(proxy.port),
      'extensions.webextensions.uuids': JSON.stringify({ [GECKO_ID]: uuid }),
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
      // Processes and pages that Firefox would load ahead of need.
      'dom.ipc.processPrelaunch.enabled': false,
      'browser.newtab.preload': false,
    },
  })
  browser.once('disconnected', () => void proxy.close())
  await browser.installExtension(extension)
  return { browser, address: `moz-extension://${uuid}/popup/index.html` }
}
