<?php

declare(strict_types=1);

namespace CommentElements;

defined('ABSPATH') || exit;

/** A comment's row in the database. */
final class StoredComment
{
    /** Bypasses the cache, which lacks what another request has just written. */
    public static function reread(int $id): ?\WP_Comment
    {
        wp_cache_delete($id, 'comment');
        return $id ? get_comment($id) : null;
    }

    /** Whether the comment is approved or held, and so neither spam nor trash. */
    public static function isListed(\WP_Comment $comment): bool
    {
        return in_array($comment->comment_approved, ['0', '1'], true);
    }
}
