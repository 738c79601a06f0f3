<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/** WordPress's settings for moderation, its link limit and its two lists of words. */
final class WordLists
{
    /** What may be decided about a comment, from the mildest. */
    private const VERDICTS = ['1', '0', 'spam', 'trash'];

    /** @param array $data A comment's columns, without slashes. */
    public static function verdictOn(array $data): string
    {
        $parts = [
            $data['comment_author'],
            $data['comment_author_email'],
            $data['comment_author_url'],
            $data['comment_content'],
            $data['comment_author_IP'],
            $data['comment_agent'],
        ];
        if (wp_check_comment_disallowed_list(...$parts)) {
            return EMPTY_TRASH_DAYS ? 'trash' : 'spam';
        }
        return check_comment(...wp_slash([...$parts, $data['comment_type']])) ? '1' : '0';
    }

    /** @return int|string As WordPress hands a status to its hooks. */
    public static function forHooks(string $status)
    {
        return is_numeric($status) ? (int) $status : $status;
    }

    public static function worstOf(string ...$verdicts): string
    {
        $reached = array_intersect(self::VERDICTS, $verdicts);
        return (string) end($reached);
    }
}
