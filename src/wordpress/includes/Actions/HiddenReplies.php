<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\StoredComment;

defined('ABSPATH') || exit;

/**
 * Keeps the replies to a comment hidden if a moderator held that comment and its writer then deleted it. On
 * permanent deletion, WordPress would move the replies up a level, and so make them visible.
 */
final class HiddenReplies
{
    /** Set on the parent of the hidden replies. The value is the format version. */
    private const META = '_comment_elements_hides';
    private const FORMAT = 1;

    public static function register(): void
    {
        add_action('delete_comment', [self::class, 'beforeDeletion'], 10, 2);
    }

    public static function keepUnder(\WP_Comment $comment): void
    {
        update_comment_meta((int) $comment->comment_ID, self::META, self::FORMAT);
    }

    public static function beforeDeletion($id, \WP_Comment $comment): void
    {
        $isHiding = $comment->comment_approved !== '1' && metadata_exists('comment', (int) $id, self::META);
        $replies = $isHiding ? array_map([StoredComment::class, 'reread'], LiftedReplies::repliesTo((int) $id)) : [];
        foreach (wp_list_filter(array_filter($replies), ['comment_approved' => '1']) as $reply) {
            wp_set_comment_status($reply, 'hold');
        }
    }
}
