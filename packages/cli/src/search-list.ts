/** What we use of the library's list with a search line. */
export interface SearchList {
  userInput: string;
  selectedValues: string[];
  on(event: 'key', listener: (text: string | undefined, key: { name?: string }) => void): void;
  _clearUserInput(): void;
  _setUserInput(text: string, shows: boolean): void;
}

const takenOver = new WeakSet<SearchList>();

/**
 * Makes Space select, which the library does only after an arrow key. If a letter follows a Space that followed a letter,
 * the user is typing a second word: that selection is undone, and the space joins the search.
 */
export function takeOverSpace(list: SearchList): void {
  if (takenOver.has(list)) return;
  takenOver.add(list);
  Object.defineProperty(list, 'isNavigating', { configurable: true, get: () => true, set: () => {} });
  let isTyping = false;
  let beforeSpace: { search: string; selected: string[] } | undefined;
  list.on('key', (text = '', { name }) => {
    const isLetter = /^[^\p{C}\s]$/u.test(text);
    if (isLetter && beforeSpace) {
      list.selectedValues = beforeSpace.selected;
      list._clearUserInput();
      list._setUserInput(`${beforeSpace.search} ${text}`, true);
    }
    beforeSpace = name === 'space' && isTyping ? { search: list.userInput, selected: list.selectedValues } : undefined;
    isTyping = isLetter;
  });
}
