/** Whether a value ends in a file's extension, as no number or formula does. */
export const looksLikePath = (text: string): boolean =>
  /\.[a-z]\w*$/i.test(text) && !/^\d+\.([a-z]+|e\d+)$/i.test(text);
