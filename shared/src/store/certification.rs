//! A company's certification, which is part of its account, and its place in the review queue.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::user::User;
use super::{Item, Key, List};

#[derive(Clone, Deserialize, Eq, PartialEq, Serialize)]
pub struct Certification {
    pub name: String,
    pub credit_code: String,
    pub contact: String,
    /// ISO 3166-1 alpha-2.
    pub country: String,
    pub license_url: Option<String>,
    pub status: ReviewStatus,
    pub submitted_at: i64,
    pub reviewed_at: Option<i64>,
    /// What the administrator told the company.
    pub reason: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, Eq, PartialEq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum ReviewStatus {
    #[default]
    Pending,
    Approved,
    Rejected,
}

/// Lists a company under the status of its certification.
#[derive(Clone, Deserialize, Eq, PartialEq, Serialize)]
pub struct Review {
    pub user_id: String,
    pub status: ReviewStatus,
    pub submitted_at: i64,
}

impl Review {
    pub fn of(user: &User) -> Option<Self> {
        let Certification { status, submitted_at, .. } = *user.certification.as_ref()?;
        Some(Self { user_id: user.id.clone(), status, submitted_at })
    }

    pub fn list(status: ReviewStatus) -> List {
        List::Indexed(list_name(status).to_owned())
    }
}

fn list_name(status: ReviewStatus) -> &'static str {
    match status {
        ReviewStatus::Pending => "reviews#pending",
        ReviewStatus::Approved => "reviews#approved",
        ReviewStatus::Rejected => "reviews#rejected",
    }
}

impl Item for Review {
    fn key(&self) -> Key {
        Key::new(User::partition(&self.user_id), "review")
    }

    fn listed_at(&self) -> Option<Key> {
        Some(Key::new(list_name(self.status), format!("{:012}#{}", self.submitted_at, self.user_id)))
    }
}
