<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Input;

defined('ABSPATH') || exit;

/** Decides what an edited comment's text and status become, going by the text alone. */
final class EditReview
{
    private \WP_Comment $comment;
    private PluginChecks $plugins;
    /** The edited comment, slashed and with the keys that `preprocess_comment` gets for a new comment. */
    private array $data;

    public function __construct(\WP_Comment $comment, string $text)
    {
        $this->comment = $comment;
        $this->plugins = new PluginChecks(wp_slash($comment->comment_content));
        $this->data = $this->plugins->preprocess(wp_slash([
            'comment_post_ID' => (int) $comment->comment_post_ID,
            'comment_author' => $comment->comment_author,
            'comment_author_email' => $comment->comment_author_email,
            'comment_author_url' => $comment->comment_author_url,
            'comment_content' => $text,
            'comment_type' => $comment->comment_type,
            'comment_parent' => (int) $comment->comment_parent,
            'user_id' => (int) $comment->user_id,
            'user_ID' => (int) $comment->user_id,
            'comment_author_IP' => Input::server('REMOTE_ADDR'),
            'comment_agent' => Input::server('HTTP_USER_AGENT'),
        ]));
    }

    /** The text after other plugins' `preprocess_comment` callbacks, and before the HTML filter. */
    public function text(): string
    {
        return wp_unslash($this->data['comment_content']);
    }

    /** `1`, `0`, `spam` or `trash`. */
    public function verdict(): string
    {
        $writer = (int) $this->comment->user_id;
        $mayModerate = user_can($writer, 'moderate_comments');
        $isTrusted = WordLists::isExempt($writer, (int) $this->comment->comment_post_ID);
        $filtered = CommentText::filtered($this->text());

        // The HTML filter can remove a blocklisted word, or create one by stripping tags, so check both versions.
        $byLists = $isTrusted ? '1' : WordLists::worstOf($this->byLists($this->text()), $this->byLists($filtered));
        $dates = ['comment_date' => $this->comment->comment_date, 'comment_date_gmt' => $this->comment->comment_date_gmt];
        $byPlugins = $this->plugins->approve(WordLists::forHooks($byLists), $this->data + $dates);
        // Some spam plugins cannot check an edit, and others may object only because the form is missing. So a moderator decides.
        $addsLink = !$mayModerate && CommentText::addsLink($filtered, $this->comment->comment_content);
        $isDoubtful = $addsLink || !in_array($byPlugins, [1, '1', true], true);

        // A plugin may approve what WordPress would hold, as it does for a new comment.
        $binding = $byLists === '0' ? '1' : $byLists;
        return WordLists::worstOf($binding, $isDoubtful ? '0' : '1', AkismetCheck::verdictOn($this->data, $this->comment));
    }

    private function byLists(string $text): string
    {
        return WordLists::verdictOn(['comment_content' => $text] + wp_unslash($this->data));
    }
}
