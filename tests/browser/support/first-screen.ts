import type { Page } from '@playwright/test'

export const PROMPT_SIZE = { width: 480, height: 700 }

/** Runs in the page. */
function inspect() {
  const all = (selector) => [...document.querySelectorAll(selector)]
  const isOnTop = (element) => {
    const { left, top, width, height } = element.getBoundingClientRect()
    return document.elementFromPoint(left + width / 2, top + height / 2) === element
  }
  // `innerText` has the options that a closed list does not show.
  const unchosen = all('option:not(:checked)').map(({ text }) => text)
  return {
    text: unchosen.reduce((text, option) => text.replace(option, ''), document.body.innerText),
    scrolling: all('html, body, .prompt, .prompt-body')
      .filter((one) => one.scrollHeight > one.clientHeight || one.scrollWidth > one.clientWidth)
      .map(({ localName, className }) => `${localName}.${className}`),
    hiddenCheckboxes: all('[type=checkbox]').filter((box) => !isOnTop(box)).length,
  }
}

/** What a prompt shows in a window of the usual size. */
export async function measure(page: Page) {
  await page.setViewportSize(PROMPT_SIZE)
  const seen = await page.evaluate(inspect)
  return { ...seen, words: seen.text.trim().split(/\s+/).length }
}
