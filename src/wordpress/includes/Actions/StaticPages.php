<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Settings;

defined('ABSPATH') || exit;

/** Lets guests on the allowed origins post over the REST API, with the same notifications as for the comment form. */
final class StaticPages
{
    public static function register(): void
    {
        add_filter(
            'rest_allow_anonymous_comments',
            static fn ($allowed): bool => $allowed || in_array(get_http_origin(), Settings::get('origins'), true)
        );
        add_action('rest_after_insert_comment', [self::class, 'announce'], PHP_INT_MAX, 3);
    }

    /** Emails about a new comment are sent on `comment_post`, which the REST API does not fire. */
    public static function announce(\WP_Comment $comment, \WP_REST_Request $request, bool $isNew): void
    {
        if (!$isNew || is_user_logged_in() || did_action('comment_post')) {
            return;
        }
        do_action('comment_post', (int) $comment->comment_ID, WordLists::forHooks($comment->comment_approved), $comment->to_array());
    }
}
