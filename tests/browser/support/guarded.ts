import { expect, type Locator } from '@playwright/test'

/** Half a second, less a little: timers and the page's coarsened clock differ. */
export const LEAST_INERT_MS = 450

/** Presses the button with the click that brings its window to the front, which must do nothing. */
export async function expectGuarded(button: Locator) {
  await expect(button).toBeEnabled()
  const wokeAfter = await button.evaluate((element) => {
    const start = performance.now()
    // Under automation every window believes that it always has the focus.
    dispatchEvent(new FocusEvent('focus'))
    element.click()
    return new Promise((resolve) => {
      const look = (changes) => {
        const isChanged = changes.some(({ target }) => target === element)
        // A press that is taken removes the button.
        if (!element.isConnected) resolve(0)
        else if (isChanged && element.ariaDisabled === 'false') resolve(performance.now() - start)
      }
      const changes = { subtree: true, childList: true, attributeFilter: ['aria-disabled'] }
      new MutationObserver(look).observe(document.body, changes)
    })
  })
  expect(wokeAfter).toBeGreaterThan(LEAST_INERT_MS)
  await expect(button).toBeEnabled()
}
