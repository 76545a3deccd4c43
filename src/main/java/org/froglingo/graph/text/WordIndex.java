package org.froglingo.graph.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * For each word of a {@link TextRun}, the rows that have it. Immutable. A <i>posting</i> is a row's
 * number in the run and how often the word occurs there, in one int that sorts by row.
 */
final class WordIndex {
  private static final int COUNT_BITS = 16;
  private static final int MOST_COUNT = (1 << COUNT_BITS) - 1;
  private static final int[] NONE = {};

  /** What each distinct word takes while the index is built. */
  private static final long GATHERED_BYTES = 160;

  private static final int WORDS_BETWEEN_REPORTS = 8192;

  /** With the length of a run, this bounds the memory. Only random text has so many in a row. */
  private static final int MOST_WORDS_OF_ROW = 250_000;

  /** The postings of one word while they are gathered. */
  private static final class Gathered {
    int[] postings = new int[2];
    int size;

    /** Returns whether the word is new in this row. */
    boolean add(int row) {
      if (size > 0 && row(postings[size - 1]) == row) {
        postings[size - 1] = posting(row, count(postings[size - 1]) + 1);
        return false;
      } else if (size == postings.length) {
        postings = Arrays.copyOf(postings, 2 * size);
      }
      postings[size++] = posting(row, 1);
      return true;
    }
  }

  /** All words, sorted and joined. A string for each would take several times the memory. */
  private final String letters;

  /** Where each word starts in the letters, and in the postings. Both end with the total. */
  private final int[] wordStarts;

  private final int[] postingStarts;
  private final int[] postings;

  /** How many words each row has. */
  final int[] lengths;

  final long totalLength;

  /** As the words grow many, {@code makeRoom} is told how many bytes they will take in all. */
  WordIndex(List<List<String>> rows, LongConsumer makeRoom) {
    Map<String, Gathered> byWord = new HashMap<>();
    lengths = new int[rows.size()];
    for (int i = 0; i < lengths.length; i++) {
      int row = i;
      int[] distinct = {0};
      for (String text : rows.get(row)) {
        WordSplitter.split(
            text,
            true,
            word -> {
              if (distinct[0] < MOST_WORDS_OF_ROW) {
                Gathered gathered = byWord.computeIfAbsent(word, unused -> new Gathered());
                if (gathered.size == 0 && byWord.size() % WORDS_BETWEEN_REPORTS == 0) {
                  makeRoom.accept(GATHERED_BYTES * (byWord.size() + WORDS_BETWEEN_REPORTS));
                }
                distinct[0] += gathered.add(row) ? 1 : 0;
                lengths[row]++;
              }
            });
      }
    }
    totalLength = Arrays.stream(lengths).asLongStream().sum();
    List<Map.Entry<String, Gathered>> sorted =
        byWord.entrySet().stream().sorted(Map.Entry.comparingByKey()).toList();
    StringBuilder joined = new StringBuilder();
    wordStarts = new int[sorted.size() + 1];
    postingStarts = new int[sorted.size() + 1];
    postings = new int[byWord.values().stream().mapToInt(gathered -> gathered.size).sum()];
    for (int i = 0; i < sorted.size(); i++) {
      Gathered gathered = sorted.get(i).getValue();
      System.arraycopy(gathered.postings, 0, postings, postingStarts[i], gathered.size);
      postingStarts[i + 1] = postingStarts[i] + gathered.size;
      wordStarts[i + 1] = joined.append(sorted.get(i).getKey()).length();
    }
    letters = joined.toString();
  }

  private static int posting(int row, int count) {
    return row << COUNT_BITS | Math.min(count, MOST_COUNT);
  }

  static int row(int posting) {
    return posting >>> COUNT_BITS;
  }

  static int count(int posting) {
    return posting & MOST_COUNT;
  }

  long bytes() {
    return 2L * letters.length() + 4L * (2L * wordStarts.length + postings.length + lengths.length);
  }

  /** The postings of a word, by row. For a prefix, all words that start so count as one. */
  int[] postings(TextQuery.Word word) {
    int first = firstFrom(word.text());
    int end = first;
    while (end < wordStarts.length - 1 && matches(end, word)) {
      end++;
    }
    if (end - first <= 1) {
      return end == first
          ? NONE
          : Arrays.copyOfRange(postings, postingStarts[first], postingStarts[end]);
    }
    int[] counts = new int[lengths.length];
    for (int i = postingStarts[first]; i < postingStarts[end]; i++) {
      counts[row(postings[i])] += count(postings[i]);
    }
    int size = 0;
    for (int row = 0; row < counts.length; row++) {
      if (counts[row] > 0) {
        counts[size++] = posting(row, counts[row]);
      }
    }
    return Arrays.copyOf(counts, size);
  }

  private boolean matches(int index, TextQuery.Word word) {
    int spare = wordStarts[index + 1] - wordStarts[index] - word.text().length();
    return (word.isPrefix() ? spare >= 0 : spare == 0)
        && letters.startsWith(word.text(), wordStarts[index]);
  }

  /** The number of the first word that does not sort before this one. */
  private int firstFrom(String wanted) {
    int low = 0;
    int high = wordStarts.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isBefore(middle, wanted)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean isBefore(int index, String wanted) {
    int start = wordStarts[index];
    int length = wordStarts[index + 1] - start;
    for (int i = 0; i < Math.min(length, wanted.length()); i++) {
      if (letters.charAt(start + i) != wanted.charAt(i)) {
        return letters.charAt(start + i) < wanted.charAt(i);
      }
    }
    return length < wanted.length();
  }
}
