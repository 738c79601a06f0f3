/** Answers the sum that is on the screen, as a person would. */
export async function answerQuestion(reader, error = 0) {
  const [a, b] = (await reader.text('.question')).match(/\d+/g).map(Number);
  await reader.fill('[name=answer]', String(b - a + error));
}

/** Reads the word off the picture that is on the screen. */
export async function answerPicture(reader, error = '') {
  await reader.fill(
    '[name=word]',
    (await reader.page.$eval('.picture img', ({ src }) => src.split('?')[1])) + error,
  );
}
