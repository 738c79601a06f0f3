<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Input;

defined('ABSPATH') || exit;

final class Preview
{
    /** Runs a text through the filters for saving a comment and for showing it, and stores nothing. */
    public static function format(Input $input, ShownPage $page): array
    {
        $page->checkTakesComments();
        $text = wp_slash($input->commentText());
        $comment = new \WP_Comment((object) [
            'comment_ID' => '0',
            'comment_post_ID' => (string) $page->postId(),
            'comment_content' => wp_unslash(apply_filters('pre_comment_content', $text)),
            'user_id' => (string) get_current_user_id(),
        ]);
        return ['html' => self::htmlOf($comment)];
    }

    public static function htmlOf(\WP_Comment $comment): string
    {
        // Some filters look for the comment here.
        $GLOBALS['comment'] = $comment;
        return (string) apply_filters('comment_text', get_comment_text($comment), $comment, []);
    }
}
