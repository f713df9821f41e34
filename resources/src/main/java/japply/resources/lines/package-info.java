/**
 * The types that edit by line or by pattern: {@code file_line}, {@code lineinfile}, {@code blockinfile} and
 * {@code replace}. Start at {@link FileLine}.
 */
package japply.resources.lines;
