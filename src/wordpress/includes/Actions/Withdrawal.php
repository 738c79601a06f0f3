<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Takes a writer's comment off the page. WordPress shows no reply whose parent is gone, so those move up a level. */
final class Withdrawal
{
    /** `{version, ids}`: the replies that were moved up. */
    private const LIFTED_META = '_comment_elements_lifted';
    private const FORMAT = 1;

    public static function register(): void
    {
        add_action('untrashed_comment', [self::class, 'returnReplies']);
        add_action('unspammed_comment', [self::class, 'returnReplies']);
    }

    /** @param string $status `spam` or `trash`. */
    public static function to(string $status, \WP_Comment $comment): void
    {
        $id = (int) $comment->comment_ID;
        $replies = get_comments(['parent' => $id, 'status' => 'any', 'fields' => 'ids']);
        if (!($status === 'spam' ? wp_spam_comment($id) : wp_trash_comment($id))) {
            throw new Refusal(__('The comment could not be changed.', 'comment-elements'), 500);
        }
        self::move($replies, (int) $comment->comment_parent);
        if ($replies && get_comment($id)) {
            update_comment_meta($id, self::LIFTED_META, ['version' => self::FORMAT, 'ids' => $replies]);
        }
    }

    public static function returnReplies($id): void
    {
        $lifted = get_comment_meta((int) $id, self::LIFTED_META, true);
        self::move(is_array($lifted) ? $lifted['ids'] : [], (int) $id);
        delete_comment_meta((int) $id, self::LIFTED_META);
    }

    /**
     * wp_update_comment() would filter each text again, with this visitor's rights.
     *
     * @param int[] $ids
     */
    private static function move(array $ids, int $parent): void
    {
        global $wpdb;
        foreach ($ids as $id) {
            // phpcs:ignore WordPress.DB.DirectDatabaseQuery -- See above. The cache is cleaned below.
            $wpdb->update($wpdb->comments, ['comment_parent' => $parent], ['comment_ID' => $id]);
        }
        clean_comment_cache($ids);
    }
}
