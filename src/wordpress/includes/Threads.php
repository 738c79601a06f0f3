<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** How WordPress arranges a post's comments into threads and pages. */
final class Threads
{
    /** Whether these query vars are for the comment list of the page being rendered. Only that query counts its rows. */
    public static function isListQuery(array $vars): bool
    {
        return $vars['no_found_rows'] === false && did_action('wp') && is_singular() && (int) $vars['post_id'] === get_queried_object_id();
    }

    public static function isRoot(\WP_Comment $comment): bool
    {
        return !$comment->comment_parent || !get_option('thread_comments');
    }

    /** The id of the first comment of the thread that a comment is in. */
    public static function rootOf(\WP_Comment $comment): int
    {
        $seen = [];
        while (!self::isRoot($comment) && !isset($seen[$comment->comment_ID])) {
            $seen[$comment->comment_ID] = true;
            $comment = get_comment($comment->comment_parent) ?? $comment;
        }
        return (int) $comment->comment_ID;
    }

    /** The number of the page that a post's own URL shows. */
    public static function defaultPage(int $threads, int $perPage): int
    {
        return get_option('default_comments_page') === 'newest' ? max(1, (int) ceil($threads / $perPage)) : 1;
    }
}
