<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Features;
use CommentElements\PostedComment;
use CommentElements\StoredComment;

defined('ABSPATH') || exit;

/** Sends the double opt-in email, as anyone can type any email address. */
final class Confirmations
{
    public static function register(): void
    {
        add_action(PostedComment::ACTION, static function (\WP_Comment $comment): void {
            if (Wishes::keep($comment)) {
                self::request($comment);
            }
        });
        add_action('unspammed_comment', [self::class, 'onRestored']);
        add_action('untrashed_comment', [self::class, 'onRestored']);
    }

    /** @param mixed $id */
    public static function onRestored($id): void
    {
        $comment = get_comment((int) $id);
        if ($comment) {
            self::request($comment);
        }
    }

    private static function request(\WP_Comment $comment): void
    {
        if (self::isCalledFor($comment)) {
            DueMail::addConfirmation($comment);
            Schedule::start();
        }
    }

    /** The email contains none of the comment's text, as anyone may have written that. */
    public static function send(DueMail $mail): void
    {
        $comment = current(array_filter(array_map('get_comment', $mail->commentIds()), [self::class, 'isCalledFor']));
        if (!$comment) {
            return;
        }
        Mail::toWriterOf($comment, static fn (Subscriber $subscriber): array => [
            'subject' => __('Confirm mails about replies', 'comment-elements'),
            'paragraphs' => [
                __('Someone has asked for mails to this address about replies to their comment.', 'comment-elements'),
                __('If that was you, confirm it here. Otherwise there is nothing to do.', 'comment-elements'),
                MailLinks::to('confirm', $subscriber),
            ],
        ]);
        Subscriber::of($comment->comment_author_email)->noteAsked();
    }

    private static function isCalledFor(?\WP_Comment $comment): bool
    {
        return $comment
            && Features::isOnFor((int) $comment->comment_post_ID, 'notify')
            && StoredComment::isListed($comment)
            && Wishes::isOn($comment)
            && !Writer::hasMoved($comment)
            && Subscriber::of($comment->comment_author_email)->mayBeAsked();
    }
}
