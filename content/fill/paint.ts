/** What an element's style says about whether it can be seen, or seen through. */
import { lineage } from './tree'

/** Below this, a thing counts as see-through. */
const SOLID = 0.5
/** Up to this, a layer only tints what is under it, as the highlight of a field under the pointer does. */
const TINT = 0.15
const PICTURES = ['img', 'svg', 'canvas', 'video', 'iframe', 'embed', 'object']

/** A computed colour ends in its alpha, unless that is 1. */
function alphaOf(colour: string): number {
  return Number(/(?:^rgba\(.*,|\/) ([\d.e-]+)\)$/.exec(colour)?.[1] ?? 1)
}

function opacityOf(element: Element): number {
  const factors = lineage(element).flatMap((layer) => {
    const { opacity, filter } = getComputedStyle(layer)
    return [opacity, ...Array.from(filter.matchAll(/opacity\((.+?)\)/g), (match) => match[1])]
  })
  return factors.reduce((product, factor) => product * Number(factor), 1)
}

/** What a mask leaves cannot be measured, so it counts as hiding. */
export function isTransparent(field: Element): boolean {
  return (
    opacityOf(field) < SOLID ||
    alphaOf(getComputedStyle(field).webkitTextFillColor) < SOLID / 2 ||
    lineage(field).some((layer) => getComputedStyle(layer).maskImage !== 'none')
  )
}

function backgroundOf(style: CSSStyleDeclaration): number {
  const hasImage = style.backgroundImage !== 'none' || style.backdropFilter !== 'none'
  return hasImage ? 1 : alphaOf(style.backgroundColor)
}

/** How much of what is under it an element hides, from 0 to 1. */
function densityOf(element: Element): number {
  const generated = ['::before', '::after']
    .map((part) => getComputedStyle(element, part))
    .filter(({ content }) => content !== 'none')
    .map((style) => backgroundOf(style) * Number(style.opacity))
  const own = PICTURES.includes(element.localName) ? 1 : backgroundOf(getComputedStyle(element))
  return Math.max(own, ...generated) * opacityOf(element)
}

/** Of these layers, those that hide what is under them. Empty ones and one faint tint do not. */
export function coversAmong(layers: Element[]): Element[] {
  const densities = layers.map(densityOf)
  const total = densities.reduce((sum, density) => sum + density, 0)
  return total <= TINT ? [] : layers.filter((_, place) => densities[place] !== 0)
}
