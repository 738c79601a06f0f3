<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/** Applies WordPress's moderation settings: the link limit, the moderation list and the disallowed list. */
final class WordLists
{
    /** The possible statuses, from the mildest to the strictest. */
    private const VERDICTS = ['1', '0', 'spam', 'trash'];

    /** @param array $data A comment's columns, unslashed. */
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

    /** WordPress applies no list to moderators and to the post's author. */
    public static function isExempt(int $userId, int $postId): bool
    {
        return $userId && (user_can($userId, 'moderate_comments') || $userId === (int) get_post_field('post_author', $postId));
    }

    /** @return int|string The status as WordPress passes it to hooks, with 0 and 1 as integers. */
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
